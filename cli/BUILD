load("//ci/bazel:defs.bzl", "c_binary")

c_binary(
    name = "iterhash",
    srcs = glob([
        "**/*.c",
        "**/*.h",
    ]),
    visibility = ["//:__pkg__"],
    deps = [
        "//core",
        "//fuzz/check",
        "//fuzz/paper/attacks",
        "//fuzz/paper/claims",
        "//fuzz/programs:all_targets",
        "//fuzz/running/campaign",
        "//fuzz/running/replay",
        "//fuzz/running/report",
        "//fuzz/support",
        "//reference",
        "//reference/bounds",
        "//reference/exact",
    ],
)
