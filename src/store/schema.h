/* The store's tables, and the steps from each earlier form of them to today's. */
#pragma once

#include <sqlite3.h>

#include "base/error.h"

/* Makes a newly opened database durable and brings it up to date. One that a newer nitbench or
 * another program wrote is refused, and not changed. */
bool schema_prepare(sqlite3 *database, struct error *error);
