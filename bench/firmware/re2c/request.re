#include "job.h"

/*!re2c re2c:define:YYCTYPE = "unsigned char"; re2c:yyfill:enable = 0; re2c:tags = 1; */

static unsigned job(Place text, unsigned len) {
    Place YYCURSOR = text, YYMARKER, s1, e1, s2, e2, s3, e3, s4, e4;
    /*!stags:re2c format = "Place @@ = 0;"; */
    /*!re2c
    @s1 ("GET" | "POST" | "PUT") @e1 " " @s2 "/" [^ ?\x00]* @e2 ("?" @s3 [^ \x00]* @e3)?
    " HTTP/1." @s4 [01] @e4 "\r\n" {
        Place groups[] = {s1, e1, s2, e2, s3, e3, s4, e4};
        return fold_groups(0, text, groups, 4);
    }
    * { return 0; }
    */
}
