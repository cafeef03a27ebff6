#include "base/readings.h"

#include <stdlib.h>

void readings_free(struct readings *readings)
{
    free(readings->items);
    *readings = (struct readings){0};
}
