/* Reading pose graphs from g2o files. One pass finds the nodes, and a second the rest, so the
 * lines may come in any order. */
#include "io/g2o.h"

#include "graph/information.h"
#include "graph/pose_graph_2d.h"
#include "io/format.h"
#include "io/number.h"
#include "io/plain_text.h"
#include "trajectory/tuning.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct g2o_parser {
    input file;
    lr_pose_graph read;
    bool has_records, has_vertices;
    size_t id_count;
    lr_edge_kind kind; /* of the next edge, from a comment; and its lever arm */
    vec3 lever_arm;
} g2o_parser;

/* ---- Words ---- */

static lr_status take_id(span *line, int64_t *id)
{
    const span word = span_take_word(line);
    if (!number_parse(word, LR_TYPE_INT64, id))
        return FAIL(LR_ERROR_FORMAT, "%s is no id, which is a whole number", span_quote(word).text);
    return LR_OK;
}

static lr_status take_numbers(span *line, size_t count, double *values)
{
    for (size_t i = 0; i < count; i++) {
        const span word = span_take_word(line);
        if (!number_parse(word, LR_TYPE_FLOAT64, &values[i]) || !isfinite(values[i]))
            return FAIL(LR_ERROR_FORMAT, "%s is not a finite number%s", span_quote(word).text,
                        memchr(word.at, ',', span_size(word)) ? ": g2o files have no commas" : "");
    }
    return LR_OK;
}

static int compare_ids(const void *a, const void *b)
{
    const int64_t first = ((const node_label *)a)->id, second = ((const node_label *)b)->id;
    return (first > second) - (first < second);
}

static lr_status take_node(const g2o_parser *parser, span *line, size_t *node)
{
    node_label wanted;
    TRY(take_id(line, &wanted.id));
    const node_label *labels = parser->read.labels.at;
    const node_label *found =
        bsearch(&wanted, labels, parser->read.graph.node_count, sizeof wanted, compare_ids);
    if (!found)
        return FAIL(LR_ERROR_FORMAT, "there is no vertex %" PRId64, wanted.id);
    *node = (size_t)(found - labels);
    return LR_OK;
}

static lr_status take_pose(bool planar, span *line, rigid *pose)
{
    double values[7];
    TRY(take_numbers(line, planar ? 3 : 7, values));
    if (planar) {
        *pose = se2_to_rigid((se2){{values[0], values[1]}, values[2]});
        return LR_OK;
    }
    const double q[4] = {values[6], values[3], values[4], values[5]};
    const double length = hypot(hypot(q[0], q[1]), hypot(q[2], q[3]));
    if (!(fabs(length - 1) < TRAJECTORY_TUNING.rounding_tolerance))
        return FAIL(LR_ERROR_FORMAT, "qx, qy, qz and qw are no unit quaternion: its length is %g",
                    length);
    *pose = (rigid){rotation_from_quaternion(q), vec3_of(values[0], values[1], values[2])};
    return LR_OK;
}

/* The upper triangle, row by row, into a packed symmetric matrix. */
static lr_status take_triangle(span *line, size_t size, double *matrix)
{
    for (size_t i = 0; i < size; i++) {
        TRY(take_numbers(line, size - i, matrix + size * i + i));
        for (size_t j = i; j < size; j++)
            matrix[size * j + i] = matrix[size * i + j];
    }
    return LR_OK;
}

/* ---- Records ---- */

static lr_status parse_vertex(g2o_parser *parser, span line)
{
    size_t node;
    rigid pose;
    double matrix[16];
    TRY(take_node(parser, &line, &node));
    TRY(take_pose(parser->read.graph.planar, &line, &pose));
    rigid_export(&pose, matrix);
    return lr_pose_graph_set_node(&parser->read, node, matrix, parser->read.graph.fixed.at[node]);
}

/* g2o's information is in the axes of the second node. */
static lr_status parse_edge(g2o_parser *parser, span line)
{
    pose_graph *graph = &parser->read.graph;
    size_t from, to;
    rigid motion;
    double transform[16], matrix[36];
    TRY(take_node(parser, &line, &from));
    TRY(take_node(parser, &line, &to));
    TRY(take_pose(graph->planar, &line, &motion));
    TRY(take_triangle(&line, pose_graph_dof(graph), matrix));
    rigid_export(&motion, transform);
    TRY(lr_pose_graph_add_edge(&parser->read, from, to, transform, matrix,
                               LR_UNCERTAINTY_INFORMATION, NULL, parser->kind));
    mat6 *information = &graph->edges.at[graph->edge_count - 1].information;
    g2o_scale_rotation(information, 0.5);
    *information = information_rotate(pose_graph_dof(graph), information, &motion.rotation);
    return LR_OK;
}

static lr_status parse_prior(g2o_parser *parser, span line)
{
    const size_t size = parser->read.graph.planar ? 2 : 3;
    size_t node;
    int64_t offset; /* the id of a sensor offset, which g2o requires but does not apply */
    double position[3], matrix[9];
    TRY(take_node(parser, &line, &node));
    if (size == 3)
        TRY(take_id(&line, &offset));
    TRY(take_numbers(&line, size, position));
    TRY(take_triangle(&line, size, matrix));
    return lr_pose_graph_add_position_prior(&parser->read, node, position, matrix,
                                            LR_UNCERTAINTY_INFORMATION, parser->lever_arm.at,
                                            parser->kind);
}

static lr_status parse_fix(g2o_parser *parser, span line)
{
    for (size_t left = span_count_words(line); left > 0; left--) {
        size_t node;
        TRY(take_node(parser, &line, &node));
        parser->read.graph.fixed.at[node] = true;
    }
    return LR_OK;
}

/* "#lidarreg" comments say of the next edge what the format cannot. */
static lr_status parse_comment(g2o_parser *parser, span line)
{
    if (!span_is(span_take_word(&line), "#lidarreg"))
        return LR_OK;
    const span word = span_take_word(&line);
    if (span_is(word, "lever_arm"))
        return take_numbers(&line, 3, parser->lever_arm.at);
    if (span_is(word, "certain") || span_is(word, "doubtful"))
        parser->kind = span_is(word, "certain") ? LR_EDGE_KIND_CERTAIN : LR_EDGE_KIND_DOUBTFUL;
    return LR_OK;
}

/* ---- Passes ---- */

static span without_comment(span line)
{
    const char *comment = memchr(line.at, '#', span_size(line));
    return (span){line.at, comment ? comment : line.end};
}

/* G2O_RECORDS for any other tag. */
static g2o_record record_of(span tag, bool planar)
{
    g2o_record record = G2O_VERTEX;
    while (record < G2O_RECORDS && !span_is(tag, g2o_tag(planar, record)))
        record++;
    return record;
}

static lr_status check_record(g2o_parser *parser, span tag, span values, g2o_record *record)
{
    static const size_t VALUE_COUNTS[2][G2O_RECORDS] = {{8, 30, 11}, {4, 11, 6}};
    const bool planar = record_of(tag, true) != G2O_RECORDS;
    *record = record_of(tag, planar);
    if (*record == G2O_RECORDS)
        return FAIL(LR_ERROR_FORMAT,
                    "%s is not among the g2o records that can be read: VERTEX_SE2, EDGE_SE2, "
                    "VERTEX_SE3:QUAT, EDGE_SE3:QUAT, their position priors and FIX",
                    span_quote(tag).text);
    if (parser->has_records && planar != parser->read.graph.planar)
        return FAIL(LR_ERROR_FORMAT, "%s follows records in %s", g2o_tag(planar, *record),
                    planar ? "SE(3)" : "SE(2)");
    if (span_count_words(values) != VALUE_COUNTS[planar][*record])
        return FAIL(LR_ERROR_FORMAT, "%s takes %zu numbers, but has %zu", g2o_tag(planar, *record),
                    VALUE_COUNTS[planar][*record], span_count_words(values));
    parser->has_records = true;
    parser->read.graph.planar = planar;
    return LR_OK;
}

/* A file with no vertices has the nodes that its edges name. */
static lr_status collect_ids(g2o_parser *parser, span line)
{
    line = without_comment(line);
    const span tag = span_take_word(&line);
    if (span_size(tag) == 0 || span_is(tag, "FIX") || span_is(tag, "PARAMS_SE3OFFSET"))
        return LR_OK;
    g2o_record record;
    TRY(check_record(parser, tag, line, &record));
    if (record == G2O_VERTEX && !parser->has_vertices) {
        parser->has_vertices = true;
        parser->id_count = 0;
    }
    const int ids = parser->has_vertices ? record == G2O_VERTEX : 1 + (record == G2O_EDGE);
    for (int i = 0; i < ids; i++) {
        TRY(GROW(parser->read.labels, parser->id_count + 1));
        TRY(take_id(&line, &parser->read.labels.at[parser->id_count++].id));
    }
    return LR_OK;
}

static lr_status add_nodes(g2o_parser *parser)
{
    pose_graph *graph = &parser->read.graph;
    node_label *labels = parser->read.labels.at;
    if (parser->id_count == 0)
        return FAIL(LR_ERROR_FORMAT, "holds no vertices and no edges");
    qsort(labels, parser->id_count, sizeof *labels, compare_ids);
    const rigid unknown = rigid_identity();
    for (size_t i = 0; i < parser->id_count; i++) {
        if (i == 0 || labels[i].id != labels[graph->node_count - 1].id) {
            TRY(pose_graph_reserve(graph, 1, 0));
            labels[graph->node_count] = (node_label){labels[i].id, graph->node_count};
            pose_graph_add_node(graph, &unknown);
        } else if (parser->has_vertices) {
            return FAIL(LR_ERROR_FORMAT, "has vertex %" PRId64 " twice", labels[i].id);
        }
    }
    return LR_OK;
}

static lr_status parse_line(g2o_parser *parser, span line)
{
    span values = without_comment(line);
    const span tag = span_take_word(&values);
    if (span_size(tag) == 0)
        return parse_comment(parser, line);
    const g2o_record record = record_of(tag, parser->read.graph.planar);
    if (record == G2O_RECORDS)
        return span_is(tag, "FIX") ? parse_fix(parser, values) : LR_OK;
    if (record == G2O_VERTEX)
        return parse_vertex(parser, values);
    TRY((record == G2O_EDGE ? parse_edge : parse_prior)(parser, values));
    parser->kind = LR_EDGE_KIND_AUTO;
    parser->lever_arm = vec3_of(0, 0, 0);
    return LR_OK;
}

static lr_status for_each_line(g2o_parser *parser, lr_status (*handle)(g2o_parser *, span))
{
    text source = text_start(input_span(&parser->file));
    for (span line; text_next_line(&source, &line);) {
        const lr_status status = handle(parser, line);
        if (status != LR_OK)
            return status == LR_ERROR_MEMORY ? status : FAIL_AT(source.line, "%s", lr_last_error());
    }
    return LR_OK;
}

static lr_status parse_file(g2o_parser *parser, const char *path)
{
    TRY(plain_text_load(&parser->file, path, "g2o"));
    TRY(for_each_line(parser, collect_ids));
    TRY(add_nodes(parser));
    return for_each_line(parser, parse_line);
}

lr_status lr_pose_graph_read(lr_pose_graph *graph, const char *path)
{
    REQUIRE(graph);
    REQUIRE(path);
    g2o_parser parser = {0};
    const lr_status status = parse_file(&parser, path);
    if (status == LR_OK) {
        const lr_pose_graph replaced = *graph;
        graph->graph = parser.read.graph;
        graph->labels = parser.read.labels;
        parser.read = replaced;
    }
    pose_graph_release(&parser.read.graph);
    RELEASE(parser.read.labels);
    input_close(&parser.file);
    return name_the_path(path, status);
}
