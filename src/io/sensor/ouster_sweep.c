#include "io/sensor/ouster_sweep.h"

#include "io/sensor/tuning.h"

enum { MISSING = -1 };

typedef struct point_writer {
    size_t returns, filled;
    bool is_organised;
    float (*xyz)[3];
    void *intensities, *reflectivities, *ambients, *rings, *times, *echoes;
} point_writer;

static size_t column_pixel_bytes(const ouster_sweep *sweep)
{
    return sweep->metadata.beams * sweep->metadata.profile->pixel_bytes;
}

void ouster_sweep_clear(ouster_sweep *sweep)
{
    sweep->column_count = 0;
    for (size_t i = 0; i < sweep->metadata.columns; i++)
        sweep->times.at[i] = MISSING;
}

lr_status ouster_sweep_start(ouster_sweep *sweep, const ouster_metadata *metadata)
{
    sweep->metadata = *metadata;
    TRY(RESERVE(sweep->pixels, metadata->columns * column_pixel_bytes(sweep)));
    TRY(RESERVE(sweep->times, metadata->columns));
    for (size_t beam = 0; beam < metadata->beams; beam++) {
        const double up = metadata->altitude_deg[beam] * DEGREE;
        const double left = -metadata->azimuth_deg[beam] * DEGREE;
        sweep->directions[beam] = vec3_of(cos(left) * cos(up), sin(left) * cos(up), sin(up));
    }
    ouster_sweep_clear(sweep);
    return LR_OK;
}

void ouster_sweep_release(ouster_sweep *sweep)
{
    RELEASE(sweep->pixels);
    RELEASE(sweep->times);
}

static ouster_column first_valid(const ouster_metadata *metadata, span packet)
{
    ouster_column next = {0};
    for (size_t place = 0; !next.is_valid && place < metadata->packet_columns; place++)
        next = ouster_column_at(metadata, packet, place);
    return next;
}

/* A straggler of the turn before does not end this one, and is dropped. A time that jumps, as when
 * PTP sets the clock, ends it only if the column is there already. */
bool ouster_sweep_ends_before(const ouster_sweep *sweep, span packet)
{
    const ouster_column next = first_valid(&sweep->metadata, packet);
    if (sweep->column_count == 0 || !next.is_valid)
        return false;
    const int64_t earlier = sweep->first.nanoseconds - next.nanoseconds;
    if (next.frame == (uint16_t)(sweep->first.frame - 1))
        return earlier < 0 || earlier > PACKET_TUNING.ouster_max_delay;
    const int64_t there = sweep->times.at[next.index];
    return next.frame != sweep->first.frame || (there != MISSING && there != next.nanoseconds);
}

void ouster_sweep_add(ouster_sweep *sweep, span packet)
{
    const size_t bytes = column_pixel_bytes(sweep);
    for (size_t place = 0; place < sweep->metadata.packet_columns; place++) {
        const ouster_column next = ouster_column_at(&sweep->metadata, packet, place);
        const bool is_first = sweep->column_count == 0;
        if (!next.is_valid || sweep->times.at[next.index] != MISSING ||
            (!is_first && next.frame != sweep->first.frame))
            continue;
        if (is_first || next.index < sweep->first.index)
            sweep->first = next;
        if (is_first || next.index > sweep->last.index)
            sweep->last = next;
        memcpy(sweep->pixels.at + next.index * bytes, next.pixels, bytes);
        sweep->times.at[next.index] = next.nanoseconds;
        sweep->column_count++;
    }
}

/* With the metadata of a finer mode every point would be at the wrong angle. That shows when the
 * next turn starts one column's time after a column that is not the last. */
static lr_status check_mode(const ouster_sweep *sweep, ouster_column next)
{
    const ouster_column *first = &sweep->first, *last = &sweep->last;
    if (last->index == first->index || next.index != 0 ||
        last->index + 1U == sweep->metadata.columns)
        return LR_OK;
    const double period =
        (double)(last->nanoseconds - first->nanoseconds) / (last->index - first->index);
    if (!(fabs((double)(next.nanoseconds - last->nanoseconds) - period) < period / 2))
        return LR_OK;
    return FAIL(LR_ERROR_FORMAT, "the Ouster's turns have %d columns, but its metadata says %zu",
                last->index + 1, sweep->metadata.columns);
}

static inline uint32_t range_of(const ouster_profile *profile, ouster_echo places,
                                const char *pixel)
{
    uint32_t word;
    memcpy(&word, pixel + places.range_at, sizeof word);
    return word & profile->range_mask;
}

static inline uint16_t uint16_at(const char *bytes)
{
    uint16_t value;
    memcpy(&value, bytes, sizeof value);
    return value;
}

static size_t count_points(const ouster_sweep *sweep, size_t returns)
{
    const ouster_profile *profile = sweep->metadata.profile;
    const size_t bytes = column_pixel_bytes(sweep);
    size_t count = 0;
    for (size_t index = 0; index < sweep->metadata.columns; index++)
        for (size_t echo = 0; echo < returns && sweep->times.at[index] != MISSING; echo++)
            for (size_t at = 0; at < bytes; at += profile->pixel_bytes)
                count += range_of(profile, profile->echoes[echo],
                                  sweep->pixels.at + index * bytes + at) != 0;
    return count;
}

/* Maps the beams' directions into the sensor's frame, from their origin. The head turns clockwise.
 */
static rigid optics_at(const ouster_metadata *sensor, size_t index)
{
    const mat3 turn = so3_exp(vec3_of(0, 0, -2 * M_PI * (double)index / (double)sensor->columns));
    const rigid in_lidar = {turn, mat3_apply(&turn, sensor->beam_origin)};
    return rigid_compose(&sensor->lidar_mount, &in_lidar);
}

static inline void write_light(const ouster_profile *profile, ouster_echo places, const char *pixel,
                               const point_writer *to, size_t point)
{
    const char *ambient = pixel + profile->ambient_at, *stated = pixel + places.reflectivity_at;
    const uint16_t reflectivity = profile->is_legacy ? uint16_at(stated) : (uint8_t)*stated;
    ((float *)to->intensities)[point] =
        places.signal_at ? uint16_at(pixel + places.signal_at) : reflectivity;
    ((uint16_t *)to->reflectivities)[point] = reflectivity;
    ((uint16_t *)to->ambients)[point] =
        (uint16_t)(profile->is_low_rate ? (uint8_t)*ambient << 4 : uint16_at(ambient));
}

/* What the loop reads is copied, so that its stores cannot alias that. */
static void write_column(const ouster_sweep *sweep, size_t index, size_t echo, point_writer *to)
{
    static const char NO_PIXEL[16];
    const ouster_profile profile = *sweep->metadata.profile;
    const ouster_echo places = profile.echoes[echo];
    const size_t beams = sweep->metadata.beams, columns = sweep->metadata.columns;
    const bool is_missing = sweep->times.at[index] == MISSING;
    const float time =
        is_missing ? NAN
                   : (float)((double)(sweep->times.at[index] - sweep->first.nanoseconds) * 1e-9);
    const rigid optics = optics_at(&sweep->metadata, index);
    /* A range counts from the lidar's origin, by way of the beam's. */
    const double inner = vec3_norm(sweep->metadata.beam_origin);
    const char *pixel =
        is_missing ? NO_PIXEL : sweep->pixels.at + index * column_pixel_bytes(sweep);
    const size_t stride = is_missing ? 0 : profile.pixel_bytes;
    point_writer out = *to;
    for (size_t beam = 0; beam < beams; beam++, pixel += stride) {
        const uint32_t range = range_of(&profile, places, pixel);
        if (range == 0 && !out.is_organised)
            continue;
        const size_t point =
            out.is_organised ? (echo * beams + beam) * columns + index : out.filled++;
        const double length = range ? range * profile.range_unit - inner : NAN;
        const vec3 position = rigid_apply(&optics, vec3_scale(sweep->directions[beam], length));
        out.xyz[point][0] = (float)position.x;
        out.xyz[point][1] = (float)position.y;
        out.xyz[point][2] = (float)position.z;
        write_light(&profile, places, pixel, &out, point);
        ((uint16_t *)out.rings)[point] = (uint16_t)(beams - 1 - beam);
        ((float *)out.times)[point] = time;
        if (out.echoes)
            ((uint8_t *)out.echoes)[point] = (uint8_t)(echo + 1);
    }
    to->filled = out.filled;
}

static lr_status write_points(const ouster_sweep *sweep, point_writer *to, lr_cloud *cloud)
{
    const size_t rows = to->returns * sweep->metadata.beams, columns = sweep->metadata.columns;
    TRY(cloud_reset(cloud, LR_TYPE_FLOAT32,
                    to->is_organised ? rows * columns : count_points(sweep, to->returns)));
    TRY(cloud_add_field(cloud, "intensity", LR_TYPE_FLOAT32, 1, &to->intensities));
    TRY(cloud_add_field(cloud, "reflectivity", LR_TYPE_UINT16, 1, &to->reflectivities));
    TRY(cloud_add_field(cloud, "ambient", LR_TYPE_UINT16, 1, &to->ambients));
    TRY(cloud_add_field(cloud, "ring", LR_TYPE_UINT16, 1, &to->rings));
    TRY(cloud_add_field(cloud, "time", LR_TYPE_FLOAT32, 1, &to->times));
    to->xyz = (float(*)[3])cloud->storage.at;
    if (to->returns > 1)
        TRY(cloud_add_field(cloud, "return_number", LR_TYPE_UINT8, 1, &to->echoes));
    for (size_t index = 0; index < columns; index++)
        for (size_t echo = 0; echo < to->returns; echo++)
            if (to->is_organised || sweep->times.at[index] != MISSING)
                write_column(sweep, index, echo, to);
    cloud->rows = to->is_organised ? rows : 1;
    cloud_finish(cloud);
    return LR_OK;
}

lr_status ouster_sweep_finish(ouster_sweep *sweep, span packet, const lr_reader_params *params,
                              lr_cloud *cloud, int64_t *nanoseconds)
{
    const bool has_next = span_size(packet) > 0;
    point_writer to = {.returns = params->second_returns ? sweep->metadata.profile->returns : 1,
                       .is_organised = params->keep_non_finite};
    lr_status status = has_next ? check_mode(sweep, first_valid(&sweep->metadata, packet)) : LR_OK;
    if (status == LR_OK)
        status = write_points(sweep, &to, cloud);
    if (status != LR_OK)
        cloud_clear(cloud);
    *nanoseconds = sweep->first.nanoseconds;
    ouster_sweep_clear(sweep);
    if (has_next)
        ouster_sweep_add(sweep, packet);
    return status;
}
