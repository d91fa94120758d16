/** What Ballast's other packages build on. They share one version, so this may change in any release. */

