#include "fuzz/support/cloud_files.h"

static void seed(void)
{
    static const char IMAGE[] = "\x93NUMPY\1\0\x3B\0{'descr': '>f2', 'fortran_order': True, "
                                "'shape': (2, 2, 2)}0123456789abcdef";
    static const char PADDED[] = "\x93NUMPY\2\0\x5B\0\0\0{'descr': "
                                 "[('x','<f4'),('','|V2'),('y','>i2'),('z','|b1'),('\\'','|u1',(2,)"
                                 ")],'shape':(1L,)}0123456789a";
    cloud_files_seed(&NPY_FORMAT);
    fuzz_put("image", IMAGE, sizeof IMAGE - 1);
    fuzz_put("padded", PADDED, sizeof PADDED - 1);
}

static void run(const char *bytes, size_t size)
{
    static const lr_read_params PARAMS[] = {
        {0}, {.unit_length = 0.001}, {.x_column = 3, .y_column = 1}};
    cloud_files_run(&NPY_FORMAT, bytes, size, &PARAMS[size % COUNT_OF(PARAMS)]);
}

FUZZ_TARGET(npy, seed, run)
