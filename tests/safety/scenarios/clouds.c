#include "safety/inputs.h"
#include "safety/scenario.h"

SCENARIO(editing_a_cloud)
{
    const char *simd;
    CALL(lr_simd_name(&simd));
    float *xyz = room_for(ROOM_POINTS, 3 * sizeof *xyz);
    CALL(lr_cloud_get_points(room_scan(0), xyz, LR_TYPE_FLOAT32, 0));
    CREATE(cloud, copy, );
    CREATE(cloud, borrower, );
    CALL(lr_cloud_set_points(copy, xyz, LR_TYPE_FLOAT32, ROOM_POINTS, 0));
    CALL(lr_cloud_borrow_points(borrower, xyz, LR_TYPE_FLOAT32, ROOM_POINTS, 0));
    CALL(lr_cloud_set_field(borrower, "place", xyz, LR_TYPE_FLOAT32, 3, 0));
    CALL(lr_cloud_set_field(borrower, "place", xyz, LR_TYPE_UINT8, 12, 0));
    CALL(lr_cloud_set_rows(borrower, 4));
    CALL(lr_cloud_set_viewpoint(borrower, SLIGHT_MOVE));

    double far_away[16];
    CALL(lr_cloud_get_viewpoint(borrower, far_away));
    far_away[7] = 5.4e6;
    CALL(lr_cloud_transform(borrower, far_away, borrower));
    CALL(lr_cloud_transform(borrower, SLIGHT_MOVE, copy));
    answer_cloud(copy);
    answer_bytes(lr_cloud_field_values(copy, 0), ROOM_POINTS * sizeof(float[3]));
}

SCENARIO(ranges)
{
    const double ranges[] = {1, 2, NAN, 4};
    PARAMS(ranges, params, params.angle_step = 0.1);
    CREATE(cloud, cloud, );
    CALL(lr_cloud_from_ranges(ranges, NULL, ranges, LR_TYPE_FLOAT64, 4, &params, cloud));
    answer_cloud(cloud);
}

SCENARIO(searching)
{
    PARAMS(kdtree, params, params.threads = 3);
    CREATE(kdtree, tree, room_scan(0), &params, NULL, );
    PARAMS(sample, few, few.count = 40);
    CREATE(cloud, queries, );
    CALL(lr_sample(room_scan(1), &few, NULL, queries, NULL, NULL));

    PARAMS(nearest, nearest, nearest.threads = 2, nearest.k = 3);
    const size_t values = nearest.k > 0 && nearest.k < 100 ? lr_cloud_size(queries) * nearest.k : 0;
    int64_t *indices = room_for(values, sizeof *indices);
    CALL(lr_kdtree_nearest(tree, queries, &nearest, NULL, values ? indices : NULL, NULL));
    answer_bytes(indices, values * sizeof *indices);

    PARAMS(radius, radius, radius.threads = 2);
    CREATE(neighbors, lists, );
    CALL(lr_kdtree_radius(tree, queries, &radius, NULL, lists));
    const int64_t found = lr_neighbors_offsets(lists)[lr_neighbors_size(lists)];
    answer_numbers(lr_neighbors_distances(lists), (size_t)found);
}

#if WITH_LIBKDTREE
SCENARIO(searching_with_libkdtree)
{
    PARAMS(kdtree, params, params.backend = LR_BACKEND_LIBKDTREE);
    const float xyz[][3] = {{1, 2, 3}, {3, 2, 1}, {0, 5, 0}, {4, 4, 4}};
    CREATE(cloud, few, );
    CALL(lr_cloud_borrow_points(few, xyz, LR_TYPE_FLOAT32, 4, 0));
    CREATE(kdtree, tree, few, &params, NULL, );
    double distances[4];
    CALL(lr_kdtree_nearest(tree, few, NULL, NULL, NULL, distances));
    ANSWER_ARRAY(distances);
    CREATE(neighbors, lists, );
    CALL(lr_kdtree_radius(tree, few, NULL, NULL, lists));
}
#endif
