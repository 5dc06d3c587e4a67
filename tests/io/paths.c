/* What lies at the path: nothing, an old file, a link, a pipe; and failures on the way. */
#include "io/fixtures.h"

#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* Larger than a pipe's buffer, and than ours. */
static lr_cloud *large_cloud(void)
{
    static float xyz[3 * 20000];
    for (size_t i = 0; i < COUNT_OF(xyz); i++)
        xyz[i] = (float)i;
    enter_scratch();
    return cloud_of(xyz, LR_TYPE_FLOAT32, COUNT_OF(xyz) / 3);
}

static int count_files(void)
{
    DIR *directory = opendir(".");
    ck_assert_ptr_nonnull(directory);
    int count = -2;
    while (readdir(directory))
        count++;
    closedir(directory);
    return count;
}

static mode_t mode_of(const char *name)
{
    struct stat about;
    ck_assert_int_eq(lstat(name, &about), 0);
    return about.st_mode;
}

TEST(what_is_no_cloud_is_refused_with_its_path_and_the_cause)
{
    enter_scratch();
    lr_cloud *cloud = new_cloud();
    ck_assert_int_eq(mkdir("scans.pcd", 0700), 0);
    FAILS(lr_cloud_read(cloud, "a.pcd", NULL), LR_ERROR_IO, "a.pcd: cannot open: No such file");
    FAILS(lr_cloud_read(cloud, "scans.pcd", NULL), LR_ERROR_IO, "scans.pcd: is a directory");
    FAILS(lr_cloud_read(cloud, "/dev/null", NULL), LR_ERROR_IO, "is a device");
    expect_refusal(put_text("a.bin", ""), "the file is empty");
    expect_refusal(put_text("a.doc", "Dear all,\n"), "unknown format");
    expect_refusal(put_bytes("a.ply", "\xFF\xFEp\0l\0y", 7), "UTF-16 text is truncated");
    expect_refusal(put_text("a.pcd", "\x1F\x8B\x08"), "gzip");
}

TEST(a_long_path_leaves_room_for_the_cause)
{
    char path[5000] = {0};
    memset(path, 'a', sizeof path - 1);
    FAILS(lr_cloud_read(new_cloud(), path, NULL), LR_ERROR_IO, "too long");
    FAILS(lr_cloud_write(new_cloud(), path, NULL), LR_ERROR_IO, "too long");
}

TEST(bad_arguments_are_named)
{
    lr_cloud *cloud = large_cloud();
    FAILS(lr_cloud_read(NULL, "a.pcd", NULL), LR_ERROR_ARGUMENT, "cloud must not be NULL");
    FAILS(lr_cloud_write(NULL, "a.pcd", NULL), LR_ERROR_ARGUMENT, "cloud must not be NULL");
    FAILS(lr_cloud_read(cloud, NULL, NULL), LR_ERROR_ARGUMENT, "path must not be NULL");
    FAILS(lr_cloud_write(cloud, "", NULL), LR_ERROR_ARGUMENT, "path must not be empty");
    FAILS(lr_cloud_write(cloud, "a.doc", NULL), LR_ERROR_ARGUMENT, "end the name in .pcd, .ply");
    FAILS(lr_cloud_write(cloud, "no/a.pcd", NULL), LR_ERROR_IO, "no/a.pcd: cannot write: No such");
    FAILS(lr_cloud_write(cloud, ".", NULL), LR_ERROR_IO, "Is a directory");

    const lr_read_params reading = {.size = sizeof reading, .format = 99};
    FAILS(lr_cloud_read(cloud, "a.pcd", &reading), LR_ERROR_ARGUMENT, "format must be");
    lr_write_params writing = {.size = sizeof writing, .encoding = -1};
    FAILS(lr_cloud_write(cloud, "a.pcd", &writing), LR_ERROR_ARGUMENT, "encoding must be");
    writing.encoding = LR_ENCODING_BINARY_COMPRESSED;
    FAILS(lr_cloud_write(cloud, "a.ply", &writing), LR_ERROR_ARGUMENT,
          "PLY has no binary-compressed");
    writing.max_rounding = NAN;
    FAILS(lr_cloud_write(cloud, "a.pcd", &writing), LR_ERROR_ARGUMENT, "max_rounding");
    ck_assert_int_eq(count_files(), 0);
}

TEST(the_content_decides_the_format_before_the_name)
{
    const lr_cloud *cloud = large_cloud();
    const lr_write_params params = {.size = sizeof params, .format = LR_FORMAT_PLY};
    OK(lr_cloud_write(cloud, "a.bin", &params));
    ck_assert_mem_eq(file_content("a.bin").at, "ply\n", 4);
    expect_same_cloud(load("a.bin"), cloud);
}

TEST(a_new_file_follows_the_umask_and_an_old_one_keeps_its_mode)
{
    umask(027);
    save(large_cloud(), "a.pcd", LR_ENCODING_BINARY);
    ck_assert_uint_eq(mode_of("a.pcd") & 0777, 0640);
    ck_assert_int_eq(chmod("a.pcd", 0604), 0);
    save(large_cloud(), "a.pcd", LR_ENCODING_BINARY);
    ck_assert_uint_eq(mode_of("a.pcd") & 0777, 0604);
    ck_assert_int_eq(count_files(), 1);
}

TEST(a_write_protected_file_is_not_replaced)
{
    const lr_cloud *cloud = large_cloud();
    ck_assert(chmod(put_text("a.pcd", "old"), 0444) == 0 && chmod(".", 0777) == 0);
    /* Nothing is protected from root. */
    const uid_t user = geteuid(), nobody = 65534;
    const bool bound = user != 0 || seteuid(nobody) == 0;
    const lr_status status = lr_cloud_write(cloud, "a.pcd", NULL);
    ck_assert_int_eq(seteuid(user), 0);
    ck_assert_int_eq(status, bound ? LR_ERROR_IO : LR_OK);
    ck_assert_int_eq(strcmp(file_content("a.pcd").at, "old") == 0, bound);
}

TEST(symbolic_links_are_followed_and_kept)
{
    const lr_cloud *cloud = large_cloud();
    ck_assert(mkdir("in", 0700) == 0 && symlink("in/next", "a.pcd") == 0 &&
              symlink("real", "in/next") == 0);
    for (int exists = 0; exists < 2; exists++) {
        save(cloud, "a.pcd", LR_ENCODING_BINARY);
        ck_assert(S_ISLNK(mode_of("a.pcd")) && S_ISLNK(mode_of("in/next")));
        expect_same_cloud(load("in/real"), cloud);
        put_text("in/real", "old");
    }
    ck_assert_int_eq(symlink("loop.pcd", "loop.pcd"), 0);
    FAILS(lr_cloud_write(cloud, "loop.pcd", NULL), LR_ERROR_IO, "symbolic links");
}

/* The write of a large cloud over a small old file, in a process whose files cannot grow. */
static int status_of_limited_write(void (*on_limit)(int))
{
    const lr_cloud *cloud = large_cloud();
    put_text("a.pcd", "old");
    const pid_t child = fork();
    if (child == 0) {
        signal(SIGXFSZ, on_limit);
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){100000, 100000});
        _exit(lr_cloud_write(cloud, "a.pcd", NULL));
    }
    int status;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_str_eq(file_content("a.pcd").at, "old");
    return status;
}

TEST(a_write_that_runs_out_of_room_leaves_only_the_old_file)
{
    const int status = status_of_limited_write(SIG_IGN);
    ck_assert(WIFEXITED(status) && WEXITSTATUS(status) == LR_ERROR_IO);
    ck_assert_int_eq(count_files(), 1);
}

static void die(int number)
{
    (void)number;
    raise(SIGKILL);
}

TEST(a_kill_during_a_write_does_not_harm_the_old_file)
{
    ck_assert(WIFSIGNALED(status_of_limited_write(die)));
    const bool has_nameless_files =
        open(".", O_WRONLY | O_TMPFILE, 0600) >= 0 && access("/proc/self/fd", X_OK) == 0;
    ck_assert_int_eq(count_files(), has_nameless_files ? 1 : 2);
}

static void *write_to_pipe(void *cloud)
{
    return lr_cloud_write(cloud, "pipe", NULL) == LR_ERROR_IO
               ? strstr(lr_last_error(), "Broken pipe")
               : NULL;
}

TEST(a_cloud_passes_through_a_pipe)
{
    lr_cloud *cloud = large_cloud();
    pthread_t writer;
    ck_assert(mkfifo("pipe", 0600) == 0 &&
              pthread_create(&writer, NULL, write_to_pipe, cloud) == 0);
    expect_same_cloud(load("pipe"), cloud);
    pthread_join(writer, NULL);
    ck_assert(S_ISFIFO(mode_of("pipe")));
}

TEST(a_pipe_that_loses_its_reader_is_an_error_and_no_signal)
{
    lr_cloud *cloud = large_cloud();
    signal(SIGPIPE, SIG_DFL);
    pthread_t writer;
    void *complaint;
    ck_assert(mkfifo("pipe", 0600) == 0 &&
              pthread_create(&writer, NULL, write_to_pipe, cloud) == 0);
    close(open("pipe", O_RDONLY));
    pthread_join(writer, &complaint);
    ck_assert_ptr_nonnull(complaint);
}

TEST(an_open_descriptor_is_written_to_and_not_replaced)
{
    const int descriptor = open(put_text("log", "# old\n"), O_WRONLY | O_APPEND);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    save(large_cloud(), path, LR_ENCODING_ASCII);
    ck_assert_mem_eq(file_content("log").at, "# old\n# .PCD", 12);
}
