load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

PUBLIC_HEADERS = [
    "certificates/certificate.h",
    "claims.h",
    "page.h",
]

c_library(
    name = "claims",
    srcs = glob(
        [
            "**/*.c",
            "**/*.h",
        ],
        exclude = PUBLIC_HEADERS,
    ),
    hdrs = PUBLIC_HEADERS,
    deps = [
        "//core",
        "//fuzz/support",
        "//reference",
        "//reference/bounds",
        "//reference/exact",
    ],
)
