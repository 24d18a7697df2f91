// Node.js reads all these certificates at each start. The tests start hundreds of processes, and none calls another host.
delete process.env.NODE_EXTRA_CA_CERTS;
