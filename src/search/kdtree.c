#include "search/kdtree.h"

#include "base/params.h"
#include "cloud/extent.h"

static const lr_kdtree_params DEFAULTS = {.backend = LR_BACKEND_NATIVE, .threads = 1};

lr_status lr_kdtree_params_init(lr_kdtree_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status build_external(lr_kdtree *index)
{
#if WITH_LIBKDTREE
    index->external = libkdtree_create(index->native.xyz, index->native.ids, index->native.count);
    tree_release(&index->native);
    return index->external ? LR_OK : FAIL(LR_ERROR_MEMORY, "out of memory in libkdtree++");
#else
    (void)index;
    return FAIL(LR_ERROR_UNSUPPORTED, "this build has no libkdtree++ back end: install "
                                      "libkdtree++-dev and build without LIBKDTREE=0");
#endif
}

static lr_status build(lr_kdtree *index, const lr_cloud *cloud, lr_backend backend, pool *workers)
{
    const extent size = cloud_extent(cloud);
    TRY(tree_begin_with(&index->native, extent_origin(&size), cloud, true));
    if (backend == LR_BACKEND_LIBKDTREE)
        return build_external(index);

    tree_scratch scratch = {0};
    const lr_status status = tree_build(&index->native, &scratch, workers);
    RELEASE(scratch.values);
    return status;
}

lr_status lr_kdtree_create(const lr_cloud *cloud, const lr_kdtree_params *params,
                           const lr_progress *progress, lr_kdtree **tree)
{
    REQUIRE(tree);
    *tree = NULL;
    REQUIRE(cloud);
    lr_kdtree_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_integer("backend", settings.backend, LR_BACKEND_NATIVE, LR_BACKEND_LIBKDTREE));

    pool workers;
    TRY(pool_start(&workers, settings.threads, progress));
    lr_kdtree *index = memory_create(sizeof *index);
    const lr_status status =
        index ? build(index, cloud, settings.backend, &workers) : LR_ERROR_MEMORY;
    pool_stop(&workers);
    if (status == LR_OK)
        *tree = index;
    else
        lr_kdtree_destroy(index);
    return status;
}

void lr_kdtree_destroy(lr_kdtree *tree)
{
    if (!tree)
        return;
#if WITH_LIBKDTREE
    libkdtree_destroy(tree->external);
#endif
    tree_release(&tree->native);
    memory_free(tree);
}

size_t lr_kdtree_size(const lr_kdtree *tree)
{
    return tree ? tree->native.count : 0;
}

size_t kdtree_nearest(const lr_kdtree *index, simd_level simd, vec3 query, float bound, size_t k,
                      neighbor *found)
{
    float offsets[3];
    if (k == 0 || !kdtree_offsets(index, query, offsets))
        return 0;
#if WITH_LIBKDTREE
    if (index->external)
        return libkdtree_nearest(index->external, offsets, bound, k, found);
#endif
    return find_nearest(simd)(&index->native, offsets, bound, k, found);
}

size_t kdtree_count(const lr_kdtree *index, simd_level simd, vec3 query, float bound, size_t most)
{
    float offsets[3];
    if (!kdtree_offsets(index, query, offsets))
        return 0;
#if WITH_LIBKDTREE
    if (index->external)
        return libkdtree_count(index->external, offsets, bound, most);
#endif
    return count_within(simd)(&index->native, offsets, bound, most);
}
