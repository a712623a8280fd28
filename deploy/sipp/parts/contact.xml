Contact: <sip:[user]@[local_ip]:[local_port];transport=[transport]>
