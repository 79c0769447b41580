// Systems and witnesses as numbers, for pieces that run in another process of this program.
#ifndef QRW_ENGINE_JOBS_PACKING_H
#define QRW_ENGINE_JOBS_PACKING_H

#include "engine/core/witness.h"
#include "engine/jobs/numbers.h"

void packing_put_all(GByteArray *bytes, const uint64_t *numbers, size_t count);
void packing_take_all(Numbers *numbers, uint64_t *taken, size_t count);

// The rules of a listed system. Its letters lose their names.
void packing_put_system(GByteArray *bytes, const System *system);
System *packing_take_system(Numbers *numbers);

void packing_put_witness(GByteArray *bytes, const Witness *witness);
Witness *packing_take_witness(Numbers *numbers);

#endif
