/* Odometry in a driver's callback, on buffers laid out as in sensor_msgs/PointCloud2. A simulator
 * stands in for the driver. Valid as C99 and as C++.
 *
 *     cc realtime.c $(pkg-config --cflags --libs lidarreg) -o realtime
 *     ./realtime
 */
#include <lidarreg.h>

#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

/* What the loop needs of a message. */
typedef struct message {
    double stamp;
    const unsigned char *data;
    size_t points, point_step;
    size_t x_offset; /* y and z follow, as float32 */
    size_t t_offset; /* uint32; the unit is found from the values */
} message;

static void check(lr_status status)
{
    if (status != LR_OK) {
        fprintf(stderr, "%s\n", lr_last_error());
        exit(1);
    }
}

/* The points are not copied. Once the buffers have grown, nothing here allocates. */
static lr_bool on_message(lr_odometry *odometry, lr_cloud *cloud, const message *scan)
{
    check(lr_cloud_borrow_points(cloud, scan->data + scan->x_offset, LR_TYPE_FLOAT32, scan->points,
                                 scan->point_step));
    check(lr_cloud_set_field(cloud, "t", scan->data + scan->t_offset, LR_TYPE_UINT32, 1,
                             scan->point_step));

    lr_odometry_result result;
    result.size = sizeof result;
    check(lr_odometry_add(odometry, cloud, scan->stamp, NULL, &result)); /* NULL: no prior. */

    const double *T = result.T_world_sensor;
    printf("%.1f s: at %7.3f %7.3f %7.3f, %5.2f m/s %s\n", result.time, T[3], T[7], T[11],
           result.velocity[0], lr_doubt_text(result.doubts));
    return result.trusted;
}

/* ---- In place of a driver ---- */

typedef struct driver_point {
    float x, y, z, intensity;
    uint32_t t; /* nanoseconds since the sweep began */
    uint16_t ring, padding;
} driver_point;

static message receive(lr_simulator *simulator, int index, lr_cloud *scratch)
{
    static driver_point buffer[1 << 15]; /* a VLP-16 gives fewer */
    check(lr_simulator_scan(simulator, index, NULL, scratch));
    check(lr_cloud_get_points(scratch, buffer, LR_TYPE_FLOAT32, sizeof *buffer));
    const size_t field = (size_t)lr_cloud_find_field(scratch, "time");
    const float *seconds = (const float *)lr_cloud_field_values(scratch, field);
    for (size_t i = 0; i < lr_cloud_size(scratch); i++)
        buffer[i].t = (uint32_t)(1e9 * seconds[i]);
    const message scan = {0.1 * index,    (const unsigned char *)buffer, lr_cloud_size(scratch),
                          sizeof *buffer, offsetof(driver_point, x),     offsetof(driver_point, t)};
    return scan;
}

int main(void)
{
    lr_simulator_params street;
    check(lr_simulator_params_init(&street, sizeof street));
    street.sensor = LR_SENSOR_VLP16;
    street.sweep_motion = 1;
    lr_simulator *simulator;
    check(lr_simulator_create(&street, &simulator));

    lr_odometry_params params;
    check(lr_odometry_params_init(&params, sizeof params));
    params.threads = 2;
    lr_odometry *odometry;
    check(lr_odometry_create(&params, &odometry));

    lr_cloud *cloud, *scratch;
    check(lr_cloud_create(&cloud));
    check(lr_cloud_create(&scratch));
    int untrusted = 0;
    for (int index = 0; index < 10; index++) {
        const message scan = receive(simulator, index, scratch);
        untrusted += !on_message(odometry, cloud, &scan);
    }

    lr_cloud_destroy(scratch);
    lr_cloud_destroy(cloud);
    lr_odometry_destroy(odometry);
    lr_simulator_destroy(simulator);
    return untrusted ? 3 : 0;
}
