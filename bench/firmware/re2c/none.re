#include "job.h"

static unsigned job(Place text, unsigned len) {
    return len;
}
