load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

# Not traced: what it does depends on earlier inputs, which would only mislead an engine.
c_library(
    name = "small_families",
    srcs = ["small_families.c"],
    hdrs = [
        "hunts.h",
        "input.h",
        "small_families.h",
    ],
    visibility = ["//visibility:private"],
    deps = [
        "//fuzz/cases/targets",
        "//fuzz/paper/attacks:collision",
        "//reference/exact",
    ],
)

c_library(
    name = "hunts",
    srcs = glob(
        ["*.c"],
        exclude = ["small_families.c"],
    ),
    hdrs = glob(["*.h"]),
    traced = True,
    deps = [
        ":small_families",
        "//fuzz/paper/attacks",
    ],
)
