// The limits on memory that Linux control groups set, as containers and Slurm use them.
#ifndef QRW_ENGINE_BASE_CGROUP_H
#define QRW_ENGINE_BASE_CGROUP_H

#include <stddef.h>

// The least limit in bytes of this process's group and its ancestors, in version 1 or 2; SIZE_MAX
// if there is none. `root` is the folder that holds proc/ and sys/.
size_t cgroup_memory_limit(const char *root);

#endif
