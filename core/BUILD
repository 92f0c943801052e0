load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "params",
    hdrs = ["include/iterhash/params.h"],
    strip_include_prefix = "include",
    visibility = [
        "//:internal",
        "//reference:__subpackages__",
    ],
)

filegroup(
    name = "public_headers",
    srcs = glob(["include/iterhash/*.h"]),
)

c_library(
    name = "api",
    hdrs = [":public_headers"],
    strip_include_prefix = "include",
    visibility = ["//visibility:private"],
)

filegroup(
    name = "sources",
    srcs = glob([
        "**/*.c",
        "**/*.h",
    ]),
)

c_library(
    name = "core",
    srcs = glob(
        [
            "**/*.c",
            "**/*.h",
        ],
        exclude = [
            "hashing/routines.h",
            "include/**",
            "kernels/limits.h",
            "text/text.h",
        ],
    ),
    hdrs = [
        "hashing/routines.h",
        "kernels/limits.h",
        "text/text.h",
    ],
    copts = ["-fvisibility=hidden"] + select({
        # A frame is a fair share of the time that a short string takes.
        "//ci/bazel:is_plain": ["-fomit-frame-pointer"],
        "//conditions:default": [],
    }),
    traced = True,
    visibility = ["//visibility:public"],
    deps = [":api"],
)
