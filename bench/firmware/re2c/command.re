#include "job.h"

/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; re2c:tags = 1; */

static unsigned job(Place text, unsigned len) {
    Place YYCURSOR = text, YYMARKER;
    /*!re2c
    "AT+" [A-Z]+ ("=" [0-9]+ | "?")? "\r"? "\x00" { return 1; }
    * { return 0; }
    */
}
