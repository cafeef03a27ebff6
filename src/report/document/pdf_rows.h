/* The blocks that run on from page to page, a row at a time: tables and charts. */
#pragma once

#include "report/document/pages.h"

/* The least height in which the block may begin; 0 if it is empty. */
double pdf_table_opening(const struct pages *pages, const struct block *table);
double pdf_charts_opening(const struct pages *pages, const struct charts *charts);

void pdf_table(struct pages *pages, const struct block *table);
void pdf_charts(struct pages *pages, const struct charts *charts);
