#include "support/clouds.h"

static const int32_t LABELS[] = {2, 0, -1, 2, 2, 2};

static lr_cloud *labelled_cloud(void)
{
    vec3 points[] = {{{1, 5, -3}}, {{7, 7, 7}},   {{9, 9, 9}},
                     {{2, -1, 0}}, {{NAN, 0, 0}}, {{6, 2, 0}}};
    for (size_t i = 0; i < COUNT_OF(points); i++)
        points[i] = vec3_add(points[i], UTM_PLACE);
    return cloud_from(points, COUNT_OF(points));
}

static void expect_at(const double *found, vec3 offset)
{
    for (int axis = 0; axis < 3; axis++)
        ck_assert_double_eq_tol(found[axis], UTM_PLACE.at[axis] + offset.at[axis], 2e-9);
}

TEST(clusters_have_the_size_centroid_and_box_of_their_usable_points)
{
    int64_t sizes[3];
    double centroids[9], boxes[18];
    OK(lr_describe_clusters(labelled_cloud(), LABELS, 3, sizes, centroids, boxes));
    ck_assert(sizes[0] == 1 && sizes[1] == 0 && sizes[2] == 3);
    expect_at(centroids, vec3_of(7, 7, 7));
    ck_assert(isnan(centroids[3]) && isnan(boxes[6]) && isnan(boxes[11]));
    expect_at(centroids + 6, vec3_of(3, 2, -1));
    expect_at(boxes + 12, vec3_of(1, -1, -3));
    expect_at(boxes + 15, vec3_of(6, 5, 0));
}

TEST(a_label_beyond_the_clusters_is_named)
{
    FAILS(lr_describe_clusters(labelled_cloud(), LABELS, 2, NULL, NULL, NULL), LR_ERROR_ARGUMENT,
          "point 0 has the label 2");
}
