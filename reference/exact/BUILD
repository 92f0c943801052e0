load("//ci/bazel:defs.bzl", "c_library")

PUBLIC_HEADERS = [
    "exact.h",
    "keys.h",
]

# MemorySanitizer cannot see FLINT's writes, so it must not check the inline code that reads them.
c_library(
    name = "factors",
    srcs = ["factors.c"],
    hdrs = [
        "exact.h",
        "factors.h",
        "job.h",
    ],
    copts = ["-fno-sanitize=memory"],
    linkopts = ["-lflint"],
    deps = ["//reference"],
)

c_library(
    name = "exact",
    srcs = glob(
        [
            "*.c",
            "*.h",
        ],
        exclude = PUBLIC_HEADERS + ["factors.*"],
    ),
    hdrs = PUBLIC_HEADERS,
    linkopts = ["-lm"],
    visibility = ["//:internal"],
    deps = [
        ":factors",
        "//reference",
    ],
)
