// The page's sources as text. The build makes their definitions with embed.cmake.
#ifndef QRW_TOOLS_LIBRARY_RENDER_PAGE_ASSETS_H
#define QRW_TOOLS_LIBRARY_RENDER_PAGE_ASSETS_H

extern const char PAGE_HTML[], PAGE_STYLE[], PAGE_SCRIPT[];

#endif
