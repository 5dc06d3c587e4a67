/* Magic numbers of formats that the library does not decode. */
#include "io/foreign.h"

#include "io/las/las.h"

enum { MAX_SHOWN_PATH_BYTES = 160 };

/* Whether single quotes make it one word for a shell, and the message has room for it. */
static bool can_be_shown(const char *path)
{
    for (const char *at = path; *at; at++)
        if (*at == '\'' || (is_blank(*at) && *at != ' '))
            return false;
    return strlen(path) <= MAX_SHOWN_PATH_BYTES;
}

/* The Python package has the codecs. The new file is named as the old, but for its ending. */
static lr_status refuse_with_command(const char *what, const char *extra, const char *path,
                                     const char *suffix)
{
    if (!can_be_shown(path))
        path = "FILE";
    const size_t length = strlen(path), ending = strlen(extra) + 1;
    const bool has_ending =
        length > ending && path[length - ending] == '.' && span_ends_with(span_of(path), extra);
    return FAIL(LR_ERROR_FORMAT,
                "is %s the Python package reads. Convert it with: pip install "
                "'lidarreg[%s]' && python3 -m lidarreg.convert '%s' '%.*s%s'",
                what, extra, path, (int)(has_ending ? length - ending : length), path, suffix);
}

lr_status foreign_refuse_input(span head, const char *path)
{
    static const struct {
        const char *start, *problem;
    } KNOWN[] = {
        {"PK\x03\x04",
         "is a ZIP archive, a workbook or NumPy's .npz: unpack it, or save it as CSV"},
        {"\x1F\x8B\x08", "is compressed with gzip: unpack it first"},
        {"version https://git-lfs", "is a Git LFS pointer: fetch the data with git lfs pull"},
    };
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
        if (span_has_prefix(head, KNOWN[i].start))
            return FAIL(LR_ERROR_FORMAT, "%s", KNOWN[i].problem);
    if (span_has_prefix(head, "ASTM-E57"))
        return refuse_with_command("E57, which", "e57", path, ".ply");
    const size_t format = offsetof(las_header, point_format);
    if (span_has_prefix(head, "LASF") && span_size(head) > format &&
        head.at[format] & LAS_COMPRESSED)
        return refuse_with_command("compressed LAZ, which `laszip -i` unpacks and", "laz", path,
                                   ".las");
    return LR_OK;
}

lr_status foreign_refuse_output(const char *path)
{
    if (span_ends_with(span_of(path), ".laz"))
        return FAIL(
            LR_ERROR_ARGUMENT,
            "LAZ is not written here: write .las, and compress it with laszip, or with: pip "
            "install 'lidarreg[laz]' && python3 -m lidarreg.convert FILE.las FILE.laz");
    return LR_OK;
}
