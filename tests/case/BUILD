load("//ci/bazel:defs.bzl", "c_library", "c_test")

c_library(
    name = "planted",
    testonly = True,
    srcs = ["planted.c"],
    linkopts = ["-Wl,--wrap=iterhash_" + name for name in [
        "hash",
        "hash_batch",
        "stream_add",
        "stream_hash",
        "field_apply",
    ]],
    visibility = ["//tests:__subpackages__"],
    deps = ["//core"],
    alwayslink = True,
)

c_test(
    name = "execute_test",
    deps = [
        ":planted",
        "//fuzz/cases/case",
    ],
)

c_test(
    name = "finding_test",
    data = ["finding-v1.json"],
    deps = ["//fuzz/cases/case"],
)

exports_files(["finding-v1.json"])
