#include "jitter/shading.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <stdlib.h>
#include <string.h>

#include "dsp/stats.h"

#define TERMS_OF(degree) (((degree) + 1) * ((degree) + 2) / 2 - 1)
#define DEGREE 10 /* The highest. It follows blotches down to about a fifth of the screen. */
#define LEAST_DEGREE 4
#define TERMS TERMS_OF(DEGREE)
#define TERM_PRICE 4 /* Variances that a further term must explain; noise explains one. */

/* What log light may plausibly do in a term of each degree. It holds the polynomial in check where
 * the seam leaves it no cells, and is far too weak to matter elsewhere. */
static const double PLAUSIBLE[DEGREE + 1] = {0,    0.3,   0.3,   0.05,  0.05, 0.01,
                                             0.01, 0.005, 0.005, 0.003, 0.003};

#define CLIPPED_SHARE 0.02 /* Of a block's pixels. Fewer move its mean by under 0.1 code. */
#define CLIPPED_QUANTILE                                                                           \
    0.85                     /* Of a cell's blocks, so that a white mouse pointer does not count. */
#define LEAST_LIT 0.4        /* Of an ordinary cell. In darker ones, reflections shape the slope. */
#define FIRST_ROUGHNESS 0.02 /* Lets the first fit keep all but gross outliers. */
#define LEAST_ROUGHNESS                                                                            \
    3e-4 /* Keeps a picture without noise from making every block an outlier.                      \
          */
#define OUTLIER_DEVIATIONS 5
#define PASSES 3         /* Each leaves out the outliers that the one before has shown. */
#define PLAIN_STEP 0.015 /* Of an ordinary cell: 1.3 codes. */
#define TILT_DEVIATIONS 4
#define FLARE 0.05 /* What a cell may take on of its difference from the others. */

struct fit {
    const struct jitter_blocks *blocks;
    struct shading *shading;
    double normal[TERMS][TERMS]; /* Its Cholesky factor, once solved. */
    double right[TERMS];
    double mean_terms[JITTER_MAX_CELLS][TERMS];
    unsigned degree;
    double weights[TERMS], rival_weights[TERMS];
    double residuals[JITTER_MAX_CELLS * CELL_BLOCKS];
};

/* Chebyshev's polynomials, over the span from the first cell's middle to the last one's. */
static void powers_at(unsigned block, unsigned blocks, double powers[DEGREE + 1])
{
    powers[0] = 1;
    powers[1] = (2.0 * block + 1 - blocks) / (blocks - CELL_SIDE);
    for (unsigned i = 2; i <= DEGREE; i++) {
        powers[i] = 2 * powers[1] * powers[i - 1] - powers[i - 2];
    }
}

/* In order of degree, so that the first ones make a polynomial of lower degree. */
static void terms_at(const struct image *image, unsigned x, unsigned y, double terms[TERMS])
{
    double across[DEGREE + 1];
    double down[DEGREE + 1];
    powers_at(x, image->width, across);
    powers_at(y, image->height, down);
    for (unsigned degree = 1; degree <= DEGREE; degree++) {
        for (unsigned i = 0; i <= degree; i++) {
            *terms++ = across[i] * down[degree - i];
        }
    }
}

static double dot(const double *a, const double *b)
{
    double sum = 0;
    for (unsigned i = 0; i < TERMS; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

static double core_median(const struct fit *fit, unsigned cell)
{
    double values[CELL_BLOCKS];
    const size_t count =
        block_area_values(&fit->blocks->flat, cell_core(fit->blocks->grid, cell), values);
    return stats_median(values, count);
}

static bool is_fitted(const struct shading *shading, unsigned cell)
{
    const struct cell_light *light = &shading->cells[cell];
    return !light->is_clipped && light->literal > LEAST_LIT * shading->typical;
}

/* How far from its cell's median a block may be before it is a pointer, text or dust. */
static double outlier_reach(const struct shading *shading, double median)
{
    return OUTLIER_DEVIATIONS * shading->roughness * fmax(median, shading->typical);
}

/* The terms and log light of a cell's ordinary blocks. Returns their number. */
static size_t gather(const struct fit *fit, unsigned cell, double terms[][TERMS], double *logs)
{
    const struct block_area core = cell_core(fit->blocks->grid, cell);
    const double median = core_median(fit, cell);
    const double reach = outlier_reach(fit->shading, median);
    size_t count = 0;
    for (unsigned y = core.top; y < core.bottom; y++) {
        for (unsigned x = core.left; x < core.right; x++) {
            const double light = image_row(&fit->blocks->light, y)[x];
            if (light > 0 && fabs(image_row(&fit->blocks->flat, y)[x] - median) <= reach) {
                terms_at(&fit->blocks->flat, x, y, terms[count]);
                logs[count++] = log(light);
            }
        }
    }
    return count;
}

/* Adds a cell to the normal equations. Taking the means out of its terms stands for its constant.
 */
static void add_cell(struct fit *fit, unsigned cell)
{
    double terms[CELL_BLOCKS][TERMS];
    double logs[CELL_BLOCKS];
    const size_t count = gather(fit, cell, terms, logs);
    double means[TERMS] = {0};
    for (size_t block = 0; block < count; block++) {
        for (unsigned i = 0; i < TERMS; i++) {
            means[i] += terms[block][i] / count;
        }
    }
    for (size_t block = 0; block < count; block++) {
        double *row = terms[block];
        for (unsigned i = 0; i < TERMS; i++) {
            row[i] -= means[i];
            const double term = row[i];
            fit->right[i] += term * logs[block];
            for (unsigned j = 0; j <= i; j++) {
                fit->normal[i][j] += term * row[j];
            }
        }
    }
}

/* The leading part of a Cholesky factor is the factor of the leading part, so one factor serves
 * every degree. These solve with it and with its transpose, in place. */
static void divide_by_factor(const struct fit *fit, unsigned degree, CBLAS_TRANSPOSE_t transpose,
                             double *values)
{
    const size_t count = TERMS_OF(degree);
    gsl_matrix_const_view factor =
        gsl_matrix_const_view_array_with_tda(fit->normal[0], count, count, TERMS);
    gsl_vector_view vector = gsl_vector_view_array(values, count);
    gsl_blas_dtrsv(CblasLower, transpose, CblasNonUnit, &factor.matrix, &vector.vector);
    memset(values + count, 0, (TERMS - count) * sizeof *values);
}

/* The square of each of `scores` is what its term explains beyond those before it. */
static unsigned choose_degree(const double *scores, double roughness)
{
    unsigned best = LEAST_DEGREE;
    double gain = 0;
    double best_gain = 0;
    for (unsigned degree = LEAST_DEGREE + 2; degree <= DEGREE; degree += 2) {
        for (unsigned i = TERMS_OF(degree - 2); i < TERMS_OF(degree); i++) {
            gain += pow(scores[i] / roughness, 2) - TERM_PRICE;
        }
        if (gain > best_gain) {
            best_gain = gain;
            best = degree;
        }
    }
    return best;
}

static bool solve(struct fit *fit)
{
    gsl_matrix_view normal = gsl_matrix_view_array(fit->normal[0], TERMS, TERMS);
    if (gsl_linalg_cholesky_decomp1(&normal.matrix) != GSL_SUCCESS) {
        return false;
    }
    divide_by_factor(fit, DEGREE, CblasNoTrans, fit->right);
    fit->degree = choose_degree(fit->right, fit->shading->roughness);
    memcpy(fit->weights, fit->right, sizeof fit->weights);
    memcpy(fit->rival_weights, fit->right, sizeof fit->weights);
    divide_by_factor(fit, fit->degree, CblasTrans, fit->weights);
    divide_by_factor(fit, fit->degree < DEGREE ? fit->degree + 2 : DEGREE - 2, CblasTrans,
                     fit->rival_weights);
    return true;
}

static bool fit_polynomial(struct fit *fit)
{
    memset(fit->normal, 0, sizeof fit->normal);
    memset(fit->right, 0, sizeof fit->right);
    for (unsigned cell = 0; cell < grid_cell_count(fit->blocks->grid); cell++) {
        if (is_fitted(fit->shading, cell)) {
            add_cell(fit, cell);
        }
    }
    for (unsigned degree = 1, i = 0; degree <= DEGREE; degree++) {
        for (; i < TERMS_OF(degree); i++) {
            fit->normal[i][i] += pow(fit->shading->roughness / PLAUSIBLE[degree], 2);
        }
    }
    return solve(fit);
}

static void divide_shading_out(const struct fit *fit)
{
    const struct jitter_blocks *blocks = fit->blocks;
    for (unsigned y = CELL_SIDE / 2; y < blocks->flat.height - CELL_SIDE / 2; y++) {
        for (unsigned x = CELL_SIDE / 2; x < blocks->flat.width - CELL_SIDE / 2; x++) {
            double terms[TERMS];
            terms_at(&blocks->flat, x, y, terms);
            const double light = image_row(&blocks->light, y)[x];
            image_row(&blocks->flat, y)[x] = (float)(light * exp(-dot(terms, fit->weights)));
        }
    }
}

static void average_terms(struct fit *fit, unsigned cell)
{
    const struct block_area core = cell_core(fit->blocks->grid, cell);
    const double share = 1.0 / ((core.right - core.left) * (core.bottom - core.top));
    for (unsigned y = core.top; y < core.bottom; y++) {
        for (unsigned x = core.left; x < core.right; x++) {
            double terms[TERMS];
            terms_at(&fit->blocks->flat, x, y, terms);
            for (unsigned i = 0; i < TERMS; i++) {
                fit->mean_terms[cell][i] += share * terms[i];
            }
        }
    }
}

static void measure_roughness(struct fit *fit)
{
    size_t count = 0;
    for (unsigned cell = 0; cell < grid_cell_count(fit->blocks->grid); cell++) {
        const double median = core_median(fit, cell);
        if (is_fitted(fit->shading, cell) && median > 0) {
            const struct block_area core = cell_core(fit->blocks->grid, cell);
            const size_t end =
                count + block_area_values(&fit->blocks->flat, core, fit->residuals + count);
            for (; count < end; count++) {
                fit->residuals[count] /= median;
            }
        }
    }
    fit->shading->roughness = fmax(stats_robust_deviation(fit->residuals, count), LEAST_ROUGHNESS);
}

/* The variance of the shading at a cell against that at the screen's inner cells, in units of a
 * block's variance. */
static double leverage(const struct fit *fit, unsigned cell)
{
    const struct pattern_grid grid = fit->blocks->grid;
    double offset[TERMS];
    memcpy(offset, fit->mean_terms[cell], sizeof offset);
    for (unsigned other = 0; other < grid_cell_count(grid); other++) {
        for (unsigned i = 0; i < TERMS && !grid_cell_is_border(grid, other); i++) {
            offset[i] -= fit->mean_terms[other][i] / ((grid.rows - 2) * (grid.columns - 2));
        }
    }
    divide_by_factor(fit, fit->degree, CblasNoTrans, offset);
    return dot(offset, offset);
}

/* The mean of an area's blocks without outliers. `kept` gets their number. */
static double ordinary_mean(const struct fit *fit, struct block_area area, size_t *kept)
{
    double values[CELL_BLOCKS];
    const size_t count = block_area_values(&fit->blocks->flat, area, values);
    const double median = stats_median(values, count);
    const double reach = outlier_reach(fit->shading, median);
    double sum = median; /* Counts as a block, so that there is always one. */
    *kept = 1;
    for (size_t i = 0; i < count; i++) {
        if (fabs(values[i] - median) <= reach) {
            sum += values[i];
            ++*kept;
        }
    }
    return sum / *kept;
}

/* The change over one cell's length, from the means of two halves of its core. */
static double tilt_along(const struct fit *fit, unsigned cell, bool is_down, bool *is_plain)
{
    struct block_area halves[2];
    halves[0] = halves[1] = cell_core(fit->blocks->grid, cell);
    const unsigned length = is_down ? halves->bottom - halves->top : halves->right - halves->left;
    if (is_down) {
        halves[0].bottom = halves[1].top += length / 2;
    } else {
        halves[0].right = halves[1].left += length / 2;
    }
    size_t kept[2];
    const double first = ordinary_mean(fit, halves[0], &kept[0]);
    const double change =
        fabs(ordinary_mean(fit, halves[1], &kept[1]) - first) / fmax(first, fit->shading->typical);
    *is_plain |=
        change > TILT_DEVIATIONS * fit->shading->roughness * sqrt(1.0 / kept[0] + 1.0 / kept[1]);
    return change * CELL_SIDE / (length / 2.0);
}

static void read_level(const struct fit *fit, unsigned cell, struct cell_light *light)
{
    const struct shading *shading = fit->shading;
    double values[CELL_BLOCKS];
    const size_t count =
        block_area_values(&fit->blocks->flat, cell_core(fit->blocks->grid, cell), values);
    const double median = stats_median(values, count);
    const double reach = outlier_reach(shading, median);
    const double plain =
        fmax(reach, PLAIN_STEP * shading->typical) + FLARE * fabs(median - shading->typical);
    size_t uneven = 0;
    for (size_t i = 0; i < count; i++) {
        uneven += fabs(values[i] - median) > plain;
    }
    size_t kept = 0;
    const double *terms = fit->mean_terms[cell];
    light->level = ordinary_mean(fit, cell_core(fit->blocks->grid, cell), &kept);
    light->rival = light->level * exp(dot(terms, fit->weights) - dot(terms, fit->rival_weights));
    light->deviation = shading->roughness * sqrt(1.0 / kept + leverage(fit, cell));
    light->tilt = hypot(tilt_along(fit, cell, false, &light->is_tilted),
                        tilt_along(fit, cell, true, &light->is_tilted));
    light->uneven = (double)uneven / count;
}

static void read_literal(const struct jitter_blocks *blocks, struct shading *shading)
{
    const unsigned count = grid_cell_count(blocks->grid);
    double lights[JITTER_MAX_CELLS];
    for (unsigned cell = 0; cell < count; cell++) {
        double shares[CELL_BLOCKS];
        const size_t size =
            block_area_values(&blocks->clipped, cell_core(blocks->grid, cell), shares);
        const double clipped = stats_quantile(shares, size, CLIPPED_QUANTILE);
        lights[cell] = block_area_mean(&blocks->light, cell_middle(blocks->grid, cell));
        shading->cells[cell] =
            (struct cell_light){.literal = lights[cell], .is_clipped = clipped > CLIPPED_SHARE};
    }
    /* Not the median, which half a second's exposure leaves black. */
    shading->typical = stats_quantile(lights, count, 0.7);
}

bool shading_remove(struct jitter_blocks *blocks, struct shading *shading, struct error *error)
{
    struct fit *fit = calloc(1, sizeof *fit);
    if (!fit || !image_create(&blocks->flat, blocks->light.width, blocks->light.height, error)) {
        free(fit);
        return FAIL_MEMORY(error);
    }
    fit->blocks = blocks;
    fit->shading = shading;
    memcpy(blocks->flat.pixels, blocks->light.pixels,
           image_pixel_count(&blocks->flat) * sizeof(float));
    read_literal(blocks, shading);
    shading->roughness = FIRST_ROUGHNESS;
    bool solved = true;
    for (unsigned pass = 0; pass < PASSES && solved; pass++) {
        solved = fit_polynomial(fit);
        divide_shading_out(fit);
        measure_roughness(fit);
    }
    for (unsigned cell = 0; cell < grid_cell_count(blocks->grid); cell++) {
        average_terms(fit, cell);
    }
    for (unsigned cell = 0; cell < grid_cell_count(blocks->grid); cell++) {
        read_level(fit, cell, &shading->cells[cell]);
    }
    free(fit);
    return solved || FAIL(error, "the screen's shading cannot be fitted");
}
