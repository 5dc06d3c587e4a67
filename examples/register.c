/* Aligns one scan to another and prints the transform. Valid as C99 and as C++.
 *
 *     cc register.c $(pkg-config --cflags --libs lidarreg) -o register
 *     ./register source.pcd target.pcd
 */
#include <lidarreg.h>

#include <stdio.h>
#include <stdlib.h>

static void check(lr_status status)
{
    if (status != LR_OK) {
        fprintf(stderr, "%s\n", lr_last_error());
        exit(1);
    }
}

static lr_cloud *read_cloud(const char *path)
{
    lr_cloud *cloud;
    check(lr_cloud_create(&cloud));
    check(lr_cloud_read(cloud, path, NULL));
    return cloud;
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: %s SOURCE TARGET\n", argv[0]);
        return 2;
    }
    lr_cloud *source = read_cloud(argv[1]);
    lr_cloud *target = read_cloud(argv[2]);

    lr_registration_params params;
    check(lr_registration_params_init(&params, sizeof params));
    params.threads = 2;

    lr_registration *registration;
    check(lr_registration_create(&params, &registration));
    check(lr_registration_set_target(registration, target)); /* Once, for any number of scans. */

    lr_registration_result result;
    result.size = sizeof result;
    check(lr_registration_align(registration, source, NULL, &result)); /* NULL: no guess. */

    for (int i = 0; i < 16; i++)
        printf("%10.6f%c", result.T_target_source[i], i % 4 == 3 ? '\n' : ' ');
    if (!result.trusted)
        fprintf(stderr, "Not trusted: %s\n", lr_doubt_text(result.doubts));

    lr_registration_destroy(registration);
    lr_cloud_destroy(target);
    lr_cloud_destroy(source);
    return result.trusted ? 0 : 3;
}
