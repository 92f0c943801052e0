workspace(name = "iterhash")

# Bazel 4 would download these three even for a plain cc_test. The stand-ins keep builds offline.
local_repository(
    name = "rules_cc",
    path = "ci/bazel/offline/rules_cc",
)

local_repository(
    name = "rules_java",
    path = "ci/bazel/offline/rules_java",
)

local_repository(
    name = "remote_coverage_tools",
    path = "ci/bazel/offline/remote_coverage_tools",
)
