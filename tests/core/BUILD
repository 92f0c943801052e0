load("//ci/bazel:defs.bzl", "c_library", "c_test")

c_library(
    name = "samples",
    srcs = ["samples.c"],
    hdrs = ["samples.h"],
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//core",
        "//fuzz/cases/case",
        "//fuzz/models",
        "//fuzz/support",
    ],
)

[
    c_test(
        name = name,
        size = "medium",
        data = ["//tests/vectors"],
        deps = [
            ":samples",
            "//core",
            "//fuzz/cases/case",
            "//fuzz/support",
            "//reference",
        ],
    )
    for name in [
        "combine_test",
        "field_test",
        "kernels_test",
        "moduli_test",
        "refusals_test",
        "vectors_test",
    ]
]

c_test(
    name = "resources_test",
    linkopts = [
        "-pthread",
        "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=posix_memalign",
    ],
    deps = [
        ":samples",
        "//core",
        "//fuzz/support",
    ],
)
