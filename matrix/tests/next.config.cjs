module.exports = require('next/jest')()({ testEnvironment: 'jsdom' });
