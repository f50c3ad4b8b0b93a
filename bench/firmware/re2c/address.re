#include "job.h"

/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; re2c:tags = 1; */

static unsigned job(Place text, unsigned len) {
    Place YYCURSOR = text, YYMARKER;
    /*!re2c
    octet = "25" [0-5] | "2" [0-4][0-9] | "1" [0-9][0-9] | [1-9]? [0-9];
    (octet "."){3} octet "\x00" { return 1; }
    * { return 0; }
    */
}
