/* The routes that list instruments and measure with them. */
#pragma once

#include "server/routes.h"

#define INSTRUMENT_JOBS_PATH "/api/v1/instrument-jobs"

struct reply get_devices(const struct request *request);
struct reply get_instrument_jobs(const struct request *request);
struct reply post_instrument_job(const struct request *request);
struct reply get_instrument_job(const struct request *request);
struct reply delete_instrument_job(const struct request *request);
