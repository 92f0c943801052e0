load("//ci/bazel:defs.bzl", "c_binary", "c_library")
load("//ci/bazel:flavors.bzl", "in_flavor")

package(default_visibility = ["//:internal"])

c_library(
    name = "targets",
    srcs = glob(
        ["*.c"],
        exclude = [
            "entry.c",
            "enumerate.c",
        ],
    ),
    hdrs = glob(["*.h"]),
    deps = [
        "//fuzz/decode",
        "//fuzz/hunts",
    ],
)

c_binary(
    name = "enumerate",
    srcs = ["enumerate.c"],
    deps = ["//fuzz/decode"],
)

c_binary(
    name = "for_libfuzzer",
    srcs = ["entry.c"],
    linkopts = ["-fsanitize=fuzzer"],
    tags = ["manual"],
    deps = [":targets"],
)

c_binary(
    name = "for_afl",
    srcs = ["entry.c"],
    linkopts = [
        "/usr/lib/afl/afl-compiler-rt.o",
        "/usr/lib/afl/libAFLDriver.a",
    ],
    tags = ["manual"],
    deps = [":targets"],
)

[
    in_flavor(
        name = "fuzz-" + flavor,
        src = ":for_afl" if flavor == "afl" else ":for_libfuzzer",
        flavor = flavor,
    )
    for flavor in [
        "afl",
        "libfuzzer",
        "msan",
    ]
]
