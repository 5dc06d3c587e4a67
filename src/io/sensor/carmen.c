/* A CARMEN log as a recording: a message on each line, and each kind of laser message a topic. */
#include "io/recording/recording.h"
#include "io/sensor/carmen_scan.h"

typedef struct laser_message {
    const char *name;
    lr_status (*parse)(carmen_scan *scan, span words);
} laser_message;

static const laser_message LASERS[] = {{"FLASER", carmen_parse_flaser},
                                       {"ROBOTLASER1", carmen_parse_robotlaser}};

typedef struct carmen_state {
    size_t line; /* the number of the last one taken */
    carmen_scan scan;
} carmen_state;

typedef struct carmen_line {
    const laser_message *laser; /* NULL for any other */
    span words;                 /* after the name */
    bool is_unterminated;
} carmen_line;

static const laser_message *laser_named(span name)
{
    for (size_t i = 0; i < COUNT_OF(LASERS); i++)
        if (span_is(name, LASERS[i].name))
            return &LASERS[i];
    return NULL;
}

static bool is_name(span word)
{
    for (const char *at = word.at; at < word.end; at++) {
        const bool is_letter = (*at >= 'A' && *at <= 'Z') || (*at >= 'a' && *at <= 'z');
        const bool is_inner = (*at >= '0' && *at <= '9') || *at == '_' || *at == '-';
        if (!is_letter && (at == word.at || !is_inner))
            return false;
    }
    return true;
}

/* A log has no signature. It is told by a common message after nothing but comments and others. */
static bool recognize(span head)
{
    text source = text_start(head);
    for (span line; text_next_line(&source, &line);) {
        const span name = span_take_word(&line);
        if (laser_named(name) || span_is(name, "PARAM") || span_is(name, "ODOM"))
            return span_count_words(line) > 1;
        if (*name.at != '#' && !is_name(name))
            break;
    }
    return false;
}

/* Whether a line goes on after a carriage return, as in a file that has no line feeds. */
static bool hides_lines(span line)
{
    span rest = {memchr(line.at, '\r', span_size(line)), line.end};
    return rest.at && span_size(span_take_word(&rest)) > 0;
}

static lr_status next_message(recording *file, carmen_line *next, bool *found)
{
    carmen_state *state = file->state;
    for (*found = false;;) {
        span line;
        TRY(stream_take_line(&file->in, &line));
        if (span_size(line) == 0)
            return LR_OK;
        state->line++;
        if (hides_lines(line))
            return FAIL_AT(state->line, "%s", "lines must end with LF or CRLF, not with CR alone");
        next->is_unterminated = line.end[-1] != '\n';
        next->words = text_start(line).rest;
        const span name = span_take_word(&next->words);
        if (span_size(name) == 0 || *name.at == '#')
            continue;
        next->laser = laser_named(name);
        *found = is_name(name);
        return *found ? LR_OK
                      : FAIL_AT(state->line, "%s is no CARMEN message", span_quote(name).text);
    }
}

/* `next->laser` is NULL at the end. */
static lr_status next_laser(recording *file, carmen_line *next)
{
    const carmen_state *state = file->state;
    for (bool found = true; found && !next->laser;) {
        TRY(next_message(file, next, &found));
        if (found && next->is_unterminated && !carmen_is_complete(next->words)) {
            const lr_status status = stream_cut_off(&file->in);
            return FAIL(status, "line %zu: %s", state->line, lr_last_error());
        }
    }
    return LR_OK;
}

static lr_status list_topics(recording *file, topic_list *list)
{
    int64_t counts[COUNT_OF(LASERS)] = {0}, total = 0;
    lr_status status;
    for (;; total++) {
        carmen_line next = {0};
        status = next_laser(file, &next);
        if (status != LR_OK || !next.laser)
            break;
        counts[next.laser - LASERS]++;
    }
    if (status == LR_OK && total == 0)
        return FAIL(LR_ERROR_FORMAT, "the CARMEN log has no FLASER or ROBOTLASER1 line");
    for (size_t i = 0; i < COUNT_OF(LASERS); i++)
        if (counts[i] > 0)
            TRY(topics_add(list, span_of(LASERS[i].name), span_of("CARMEN"), counts[i], FORMAT_SCAN,
                           NULL));
    return status;
}

static void describe(const carmen_scan *scan, lr_scan_info *info)
{
    const rigid pose = {so3_exp(vec3_of(0, 0, scan->heading)), vec3_of(scan->x, scan->y, 0)};
    rigid_export(&pose, info->T_odometry_sensor);
    info->has_odometry = true;
    scan_set_time(info, scan->nanoseconds);
}

static lr_status next_scan(recording *file, lr_cloud *cloud, lr_scan_info *info, bool *found)
{
    carmen_state *state = file->state;
    carmen_line line;
    do {
        line = (carmen_line){0};
        TRY(next_laser(file, &line));
        if (!line.laser)
            return LR_OK;
    } while (strcmp(line.laser->name, file->topic->name) != 0);

    file->resumable = true;
    carmen_scan *scan = &state->scan;
    const lr_status status = line.laser->parse(scan, line.words);
    if (status != LR_OK)
        return FAIL(status, "line %zu: %s", state->line, lr_last_error());
    scan->geometry.keep_non_finite = file->params->keep_non_finite;
    TRY(lr_cloud_from_ranges(scan->ranges.at, NULL,
                             scan->has_remissions ? scan->remissions.at : NULL, LR_TYPE_FLOAT64,
                             scan->beams, &scan->geometry, cloud));
    describe(scan, info);
    *found = true;
    return LR_OK;
}

static void release(void *opaque)
{
    carmen_state *state = opaque;
    RELEASE(state->scan.ranges);
    RELEASE(state->scan.remissions);
}

const recording_format CARMEN_FORMAT = {
    .name = "a CARMEN log",
    .state_bytes = sizeof(carmen_state),
    .recognize = recognize,
    .list_topics = list_topics,
    .next_scan = next_scan,
    .release = release,
};
