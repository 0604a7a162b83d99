require('jooks');
require('react');
