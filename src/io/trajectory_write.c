/* Writing trajectories, in the formats of the TUM RGB-D and the KITTI odometry benchmarks. */
#include "base/params.h"
#include "io/format.h"
#include "io/output.h"
#include "trajectory/trajectory.h"

#include <inttypes.h>
#include <locale.h>

static void print_tum_line(output *file, const lr_trajectory *trajectory, size_t index)
{
    const stamped_pose *at = &trajectory->poses.at[index];
    if (!trajectory->lacks_times && at->nanoseconds > 0)
        output_format(file, "%" PRId64 ".%09" PRId64, at->nanoseconds / NANOSECONDS_A_SECOND,
                      at->nanoseconds % NANOSECONDS_A_SECOND);
    else
        output_format(file, "%.9f", trajectory->lacks_times ? (double)index : at->time);
    const vec3 position = at->pose.translation;
    double q[4];
    rotation_to_unit_quaternion(&at->pose.rotation, q);
    output_format(file, " %.17g %.17g %.17g %.17g %.17g %.17g %.17g\n", position.x, position.y,
                  position.z, q[1], q[2], q[3], q[0]);
}

static void print_kitti_line(output *file, const rigid *pose)
{
    double matrix[16];
    rigid_export(pose, matrix);
    for (int i = 0; i < 12; i++)
        output_format(file, "%.17g%c", matrix[i], i < 11 ? ' ' : '\n');
}

static lr_status write_lines(output *file, const lr_trajectory *trajectory, const char *path,
                             lr_trajectory_format format)
{
    TRY(output_open(file, path));
    /* For this thread alone, so that the caller's locale cannot put in decimal commas. */
    const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (!plain)
        return FAIL(LR_ERROR_MEMORY, "out of memory for the C locale");
    const locale_t callers = uselocale(plain);
    for (size_t i = 0; i < trajectory->count; i++)
        if (format == LR_TRAJECTORY_FORMAT_TUM)
            print_tum_line(file, trajectory, i);
        else
            print_kitti_line(file, &trajectory->poses.at[i].pose);
    uselocale(callers);
    freelocale(plain);
    return output_commit(file);
}

lr_status lr_trajectory_write(const lr_trajectory *trajectory, const char *path,
                              lr_trajectory_format format)
{
    REQUIRE(trajectory);
    REQUIRE(path);
    TRY(check_integer("format", format, 0, LR_TRAJECTORY_FORMAT_KITTI));
    if (trajectory->count == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the trajectory has no poses");
    output file;
    const lr_status status = write_lines(&file, trajectory, path, format);
    output_close(&file);
    return name_the_path(path, status);
}
