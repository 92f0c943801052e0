load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

# Not traced: what it does depends on earlier inputs, which would only mislead an engine.
c_library(
    name = "arenas",
    srcs = ["arenas.c"],
    hdrs = [
        "arenas.h",
        "hunts.h",
        "input.h",
    ],
    visibility = ["//visibility:private"],
    deps = [
        "//fuzz/attacks:collision",
        "//fuzz/case",
        "//reference/exact",
    ],
)

c_library(
    name = "hunts",
    srcs = glob(
        ["*.c"],
        exclude = ["arenas.c"],
    ),
    hdrs = glob(["*.h"]),
    traced = True,
    deps = [
        ":arenas",
        "//fuzz/attacks",
    ],
)
