/* The routes that make something of stored results: comparisons and reports. */
#pragma once

#include "server/routes.h"

struct reply get_comparison(const struct request *request);
struct reply get_html_report(const struct request *request);
struct reply get_pdf_report(const struct request *request);
