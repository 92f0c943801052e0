load("//ci/bazel:defs.bzl", "c_binary", "c_test")
load("//ci/bazel:flavors.bzl", "AFL_LINKOPTS", "in_flavor")

c_binary(
    name = "mock_for_libfuzzer",
    testonly = True,
    srcs = ["mock_fuzzer.c"],
    linkopts = ["-fsanitize=fuzzer"],
    tags = ["manual"],
    traced = True,
    deps = ["//fuzz/cases/case"],
)

c_binary(
    name = "mock_for_afl",
    testonly = True,
    srcs = ["mock_fuzzer.c"],
    linkopts = AFL_LINKOPTS,
    tags = ["manual"],
    traced = True,
    deps = ["//fuzz/cases/case"],
)

[
    in_flavor(
        name = "mock-" + engine,
        testonly = True,
        src = ":mock_for_" + engine,
        flavor = engine,
    )
    for engine in [
        "libfuzzer",
        "afl",
    ]
]

c_test(
    name = "engine_test",
    size = "medium",
    data = [
        ":mock-afl",
        ":mock-libfuzzer",
    ],
    deps = ["//fuzz/running/engine"],
)

c_test(
    name = "plot_test",
    deps = ["//fuzz/running/engine"],
)
