/* Live instruments and what was captured with them, as JSON and as text. */
#pragma once

#include <jansson.h>

#include "acquire/capture.h"
#include "base/verdict.h"

/* `none`, or `inconclusive` if it was cut short or a finding blocks it. */
enum verdict capture_outcome_verdict(const struct capture_outcome *outcome);

json_t *capture_outcome_to_json(const struct capture_outcome *outcome);
void capture_outcome_to_text(const struct capture_outcome *outcome, struct text *out);

/* Every driver, with the instruments that the system already lists. Nothing is probed. */
json_t *devices_to_json(void);
void devices_to_text(struct text *out);

json_t *device_description_to_json(const struct device_description *description);
void device_description_to_text(const struct device_description *description, struct text *out);
