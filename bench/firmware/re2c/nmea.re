#include "job.h"

/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; re2c:tags = 1; */

static unsigned job(Place text, unsigned len) {
    Place YYCURSOR = text, YYMARKER, s1, e1, s2, e2, s3, e3, s4, e4, s5, e5, s6, e6, s7, e7, s8, e8;
    /*!stags:re2c format = "Place @@ = 0;"; */
    /*!re2c
    "$GPGGA," @s1 [0-9]{6} @e1 "." [0-9]+ "," @s2 [0-9]+ "." [0-9]+ @e2 "," @s3 [NS] @e3 ","
    @s4 [0-9]+ "." [0-9]+ @e4 "," @s5 [EW] @e5 "," @s6 [0-9] @e6 "," @s7 [0-9]+ @e7 ","
    [^*\x00]* "*" @s8 [0-9A-F]{2} @e8 "\x00" {
        Place groups[] = {s1, e1, s2, e2, s3, e3, s4, e4, s5, e5, s6, e6, s7, e7, s8, e8};
        return fold_groups(0, text, groups, 8);
    }
    * { return 0; }
    */
}
