/* Writes PARENT/NAME, a simulated certification folder for all four programs, for bench/batch. */
#include <stdio.h>
#include <stdlib.h>

#include "sim/demo.h"

#define MEGAPIXELS 2

int main(int argc, char **argv)
{
    struct error error = {"usage: batch_folder PARENT NAME"};
    if (argc != 3 || !demo_write_good(argv[1], argv[2], MEGAPIXELS, &error)) {
        fprintf(stderr, "batch_folder: %s\n", error.message);
        return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
