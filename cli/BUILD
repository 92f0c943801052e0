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
        "//fuzz/attacks",
        "//fuzz/campaign",
        "//fuzz/check",
        "//fuzz/claims",
        "//fuzz/replay",
        "//fuzz/report",
        "//fuzz/support",
        "//fuzz/targets",
        "//reference",
        "//reference/bounds",
        "//reference/exact",
    ],
)
