"""Would the conformance vectors notice a verifier that leaves out one clause of a check, in one place?"""
