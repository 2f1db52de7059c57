pub(crate) mod replicas;
