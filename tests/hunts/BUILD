load("//ci/bazel:defs.bzl", "c_test")

# The linker puts the test's faults between the hunts and what they judge.
c_test(
    name = "hunts_test",
    size = "medium",
    linkopts = [
        "-Wl,--wrap=iterhash_hash",
        "-Wl,--wrap=collide",
    ],
    deps = ["//fuzz/hunts"],
)
