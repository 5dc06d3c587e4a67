/* Registers a pair with each struct at the very end of a page, so that the library faults if it
 * reads or writes past one. Prints the structs' sizes, then the exact result. */
#include <lidarreg.h>

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static void *before_guard_page(size_t size)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (size > page || pages == MAP_FAILED || mprotect(pages + page, page, PROT_NONE) != 0)
        abort();
    return pages + page - size;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    lr_registration_params *params = before_guard_page(sizeof *params);
    lr_registration_result *result = before_guard_page(sizeof *result);
    result->size = sizeof *result;

    lr_cloud *source, *target;
    lr_registration *registration;
    if (lr_cloud_create(&source) || lr_cloud_read(source, argv[1], NULL) ||
        lr_cloud_create(&target) || lr_cloud_read(target, argv[2], NULL) ||
        lr_registration_params_init(params, sizeof *params) ||
        lr_registration_create(params, &registration) ||
        lr_registration_set_target(registration, target) ||
        lr_registration_align(registration, source, NULL, result)) {
        fprintf(stderr, "%s\n", lr_last_error());
        return 1;
    }

    printf("%zu %zu\n", sizeof *params, sizeof *result);
    for (int i = 0; i < 16; i++)
        printf("%a ", result->T_target_source[i]);
    printf("\n");
    return result->trusted ? 0 : 3;
}
