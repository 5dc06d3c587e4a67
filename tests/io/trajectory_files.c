/* The units and the columns of trajectory files that do not state them all. */
#include "io/warnings.h"
#include "trajectory/trajectory.h"

#define POSE "1,2,3,0,0,0.6,0.8\n"
#define NAMES "x,y,z,qx,qy,qz,qw\n"

static const char *const SAME_POSE[] = {
    "1700000000250," POSE,
    "1700000000250000," POSE,
    "timestamp," NAMES "1700000000250000000," POSE,
    "#sec,nsec," NAMES "1700000000,250000000," POSE,
    "nsecs,secs," NAMES "250000000,1700000000," POSE,
    "t_nsec," NAMES "1700000000250000000," POSE,
    ",t," NAMES "7,1700000000.25," POSE,
    "%time,field.header.seq,field.header.stamp," NAMES
    "1700000000900000000,7,1700000000250000000," POSE,
};

REPEATED_TEST(times_since_1970_are_read_in_any_unit_and_column, COUNT_OF(SAME_POSE))
{
    lr_trajectory *read;
    OK(lr_trajectory_create(&read));
    OK(lr_trajectory_read(read, put_text("a.csv", SAME_POSE[run])));
    DID_NOT_WARN();
    const stamped_pose *first = read->poses.at;
    ck_assert_double_eq_tol(first->time, 1700000000.25, 1e-6);
    ck_assert_int_eq(first->nanoseconds, 1700000000250000000);
    ck_assert_double_eq(first->pose.translation.at[0], 1);
    ck_assert_double_eq_tol(first->pose.rotation.at[1][0], 0.96, 1e-12);
    lr_trajectory_destroy(read);
}

TEST(a_likely_other_convention_in_a_trajectory_is_warned_of)
{
    static const char *const CASES[][2] = {
        {"0," POSE "100," POSE, "100 s apart"},
        {"t[s]," NAMES "0," POSE "100," POSE, NULL},
        {"# units: mm\n0," POSE, "line 1 speaks of another unit"},
        {"0 0 0 0 1 0 0 0\n", "if w comes first"},
        {"t," NAMES "0,0,0,0,1,0,0,0\n", NULL},
        {"time,lat,lon,alt,qx,qy,qz,qw\n0," POSE, "\"lat\" is taken as x"},
    };
    lr_trajectory *read;
    OK(lr_trajectory_create(&read));
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        OK(lr_trajectory_read(read, put_text("a.csv", CASES[i][0])));
        if (CASES[i][1])
            WARNED(CASES[i][1]);
        else
            DID_NOT_WARN();
    }
    FAILS(lr_trajectory_read(read, put_text("a.csv", "sec,nsec," NAMES "2,2000000000," POSE)),
          LR_ERROR_FORMAT, "below a second");
    lr_trajectory_destroy(read);
}
