workspace(name = "iterhash")

# Bazel would download these even for a plain cc_test. The stand-ins keep builds offline. With
# MODULE.bazel, which Bazel 8 and later go by, it uses the real ones.
local_repository(
    name = "rules_cc",
    path = "ci/bazel/offline/rules_cc",
)

local_repository(
    name = "rules_java",
    path = "ci/bazel/offline/rules_java",
)

local_repository(
    name = "rules_shell",
    path = "ci/bazel/offline/rules_shell",
)

local_repository(
    name = "remote_coverage_tools",
    path = "ci/bazel/offline/remote_coverage_tools",
)
