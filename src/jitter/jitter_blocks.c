#include "jitter/jitter_blocks.h"

#include "dsp/stats.h"

#define MIDDLE_INSET (CELL_SIDE / 3)
#define CORE_INSET (CELL_SIDE / 6)
#define EDGE_INSET (CELL_SIDE / 2)

bool grid_cell_is_border(struct pattern_grid grid, unsigned cell)
{
    const unsigned row = cell / grid.columns;
    const unsigned column = cell % grid.columns;
    return row == 0 || row == grid.rows - 1 || column == 0 || column == grid.columns - 1;
}

static struct block_area inset_cell(struct pattern_grid grid, unsigned cell, unsigned inset,
                                    unsigned edge_inset)
{
    const unsigned row = cell / grid.columns;
    const unsigned column = cell % grid.columns;
    return (struct block_area){
        .left = column * CELL_SIDE + (column == 0 ? edge_inset : inset),
        .top = row * CELL_SIDE + (row == 0 ? edge_inset : inset),
        .right = (column + 1) * CELL_SIDE - (column == grid.columns - 1 ? edge_inset : inset),
        .bottom = (row + 1) * CELL_SIDE - (row == grid.rows - 1 ? edge_inset : inset),
    };
}

struct block_area cell_middle(struct pattern_grid grid, unsigned cell)
{
    return inset_cell(grid, cell, MIDDLE_INSET, MIDDLE_INSET);
}

struct block_area cell_core(struct pattern_grid grid, unsigned cell)
{
    return inset_cell(grid, cell, CORE_INSET, EDGE_INSET);
}

struct block_area cell_heart(struct pattern_grid grid, unsigned cell)
{
    return inset_cell(grid, cell, MIDDLE_INSET, EDGE_INSET);
}

size_t block_area_values(const struct image *image, struct block_area area, double *values)
{
    size_t count = 0;
    for (unsigned y = area.top; y < area.bottom; y++) {
        for (unsigned x = area.left; x < area.right; x++) {
            values[count++] = image_row(image, y)[x];
        }
    }
    return count;
}

double block_area_mean(const struct image *image, struct block_area area)
{
    double values[CELL_BLOCKS];
    const size_t count = block_area_values(image, area, values);
    return stats_mean(values, count);
}
