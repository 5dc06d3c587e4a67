#include "filter/selection.h"

#include "base/params.h"

lr_status selection_begin(selection *kept, size_t most)
{
    kept->count = kept->ignored = 0;
    kept->scale = 0;
    return RESERVE(kept->indices, most);
}

static inline void gather_points(const selection *kept, const lr_cloud *cloud, size_t bytes,
                                 char *to)
{
    const uint32_t *indices = kept->indices.at;
    const char *from = cloud->xyz;
    const size_t count = kept->count, stride = cloud->stride;
    for (size_t i = 0; i < count; i++)
        memcpy(to + i * bytes, from + indices[i] * stride, bytes);
}

lr_status selection_copy(const selection *kept, const lr_cloud *cloud, lr_cloud *out)
{
    TRY(cloud_reset(out, cloud->type, kept->count));
    /* Constant sizes let the copies inline. */
    if (cloud->type == LR_TYPE_FLOAT32)
        gather_points(kept, cloud, sizeof(float[3]), out->storage.at);
    else
        gather_points(kept, cloud, sizeof(double[3]), out->storage.at);
    return cloud_inherit(out, cloud, kept->indices.at);
}

lr_status filter_check(const lr_cloud *cloud, const lr_cloud *out, const lr_filter_result *result)
{
    REQUIRE(cloud);
    REQUIRE(out);
    if (out == cloud)
        return FAIL(LR_ERROR_ARGUMENT, "out must be another cloud than the input");
    return result ? result_check(result) : LR_OK;
}

lr_status filter_begin(filter_call *call, const lr_cloud *cloud, int32_t threads,
                       const lr_progress *progress, const lr_cloud *out,
                       const lr_filter_result *result)
{
    TRY(filter_check(cloud, out, result));
    *call = (filter_call){0};
    return pool_start(&call->workers, threads, progress);
}

static void export_selection(const selection *chosen, int64_t *kept, lr_filter_result *result)
{
    for (size_t i = 0; kept && i < chosen->count; i++)
        kept[i] = chosen->indices.at[i];
    const lr_filter_result ours = {.points = (int64_t)chosen->count,
                                   .ignored = (int64_t)chosen->ignored,
                                   .scale = chosen->scale};
    if (result)
        result_export(result, &ours, sizeof ours);
}

lr_status filter_end(filter_call *call, lr_status status, lr_cloud *out, int64_t *kept,
                     lr_filter_result *result)
{
    if (status == LR_OK)
        export_selection(&call->kept, kept, result);
    else
        cloud_clear(out);
    pool_stop(&call->workers);
    RELEASE(call->kept.indices);
    return status;
}
