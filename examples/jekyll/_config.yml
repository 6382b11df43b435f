title: Jekyll example
timezone: UTC
