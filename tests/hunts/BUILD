load("//ci/bazel:defs.bzl", "c_binary", "c_test")
load("//ci/bazel:flavors.bzl", "AFL_LINKOPTS", "in_flavor")

ENGINES = {
    "afl": AFL_LINKOPTS,
    "libfuzzer": ["-fsanitize=fuzzer"],
}

# The linker puts the test's faults between the hunts and what they judge.
c_test(
    name = "hunts_test",
    size = "medium",
    linkopts = [
        "-Wl,--wrap=iterhash_hash",
        "-Wl,--wrap=collide",
    ],
    deps = ["//fuzz/paper/hunts"],
)

[
    c_binary(
        name = "search_for_" + engine,
        testonly = True,
        srcs = ["search_fuzzer.c"],
        linkopts = driver,
        tags = ["manual"],
        deps = ["//fuzz/paper/hunts"],
    )
    for engine, driver in ENGINES.items()
]

[
    in_flavor(
        name = "search-" + engine,
        testonly = True,
        src = ":search_for_" + engine,
        flavor = engine,
    )
    for engine in ENGINES
]

c_test(
    name = "rediscovery_test",
    size = "medium",
    data = [":search-" + engine for engine in ENGINES],
    deps = [
        "//fuzz/paper/hunts",
        "//fuzz/running/engine",
    ],
)
