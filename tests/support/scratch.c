#include "support/scratch.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/check.h"

#define OPEN_FOLDERS 16

static struct path root;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_root(void)
{
    nftw(root.string, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

struct path scratch_path(const char *name)
{
    struct error error;
    if (!root.string[0]) {
        const char *temporary = getenv("TMPDIR");
        assert_succeeds(path_join(&root, temporary ? temporary : "/tmp", "nitbench-XXXXXX", &error),
                        &error);
        require(mkdtemp(root.string));
        atexit(remove_root);
    }
    struct path path;
    assert_succeeds(path_join(&path, root.string, name, &error), &error);
    struct path folder = path;
    folder.string[path_base_name(path.string) - path.string] = '\0';
    assert_succeeds(path_make_folders(folder.string, &error), &error);
    return path;
}

struct path scratch_write(const char *name, const void *bytes, size_t size)
{
    const struct path path = scratch_path(name);
    FILE *file = fopen(path.string, "wb");
    require(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return path;
}

struct path scratch_write_text(const char *name, const char *text)
{
    return scratch_write(name, text, strlen(text));
}
