#include "report/hdr_rise_report.h"

static json_t *edge_evidence(const struct hdr_rise_edge *edge)
{
    const struct edge_picture *picture = &edge->picture;
    json_t *object = json_object();
    json_put(&object, "time_ms", json_times_ms(picture->start_s, picture->step_s, picture->count));
    json_put(&object, "percent", json_series_of_samples(picture->mean, picture->count));
    json_put_number(&object, "t10_ms", 1000 * picture->t10_s);
    json_put_number(&object, "t90_ms", 1000 * picture->t90_s);
    json_put_figure(&object, "frames", edge->frames);
    return object;
}

json_t *hdr_rise_evidence(const struct hdr_rise *rise)
{
    if (rise->edges == 0) {
        return json_null();
    }
    json_t *edges = json_array();
    for (size_t i = 0; i < rise->edges; i++) {
        json_push(&edges, edge_evidence(&rise->edge[i]));
    }
    return json_pack("{s:o}", "edges", edges);
}
